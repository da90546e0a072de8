import type { Change } from "@/engine/progress/changes";
import { nameOf } from "@/engine/progress/outbox-entry";
import type { Snapshot } from "@/operations/offline/snapshot";
import { pageUserId } from "../client/storage";
import { fileStore } from "./store";

// The learner's state in a copy of the server: a snapshot, and a journal of what this browser has sent since.
// So an answer that is given online is in the copy at once, with no request.

export type StoredSnapshot = Snapshot & { madeMs: number; build: string };

export interface Journal {
  changes: Change[];
  /** How many operations have changed what the journal cannot replay, such as notes and settings. */
  edits: number;
}

export const readJournal = async (): Promise<Journal> =>
  (await fileStore().read<Journal>("journal")) ?? { changes: [], edits: 0 };

/** Null if there is none, or it is another user's. */
export async function readSnapshot(): Promise<StoredSnapshot | null> {
  const snapshot = await fileStore().read<StoredSnapshot>("snapshot");
  return snapshot?.viewer.id === pageUserId() ? snapshot : null;
}

function updateJournal(update: (journal: Journal) => Journal): Promise<void> {
  const store = fileStore();
  return navigator.locks.request(`${store.name} journal`, async () =>
    store.write("journal", update(await readJournal())),
  );
}

export const addToJournal = (sent: Change[], edits = 0): Promise<void> =>
  updateJournal((journal) => {
    const byName = new Map(journal.changes.map((change) => [nameOf(change), change]));
    for (const change of sent)
      if (change.atMs >= (byName.get(nameOf(change))?.atMs ?? 0)) byName.set(nameOf(change), change);
    return { changes: [...byName.values()], edits: journal.edits + edits };
  });

/** `included` is the journal from before the snapshot was asked for. What was sent meanwhile stays. */
export async function replaceSnapshot(snapshot: StoredSnapshot, included: Journal): Promise<void> {
  await fileStore().write("snapshot", snapshot);
  const known = new Set(included.changes.map((change) => JSON.stringify(change)));
  await updateJournal(({ changes, edits }) => ({
    changes: changes.filter((change) => !known.has(JSON.stringify(change))),
    edits: Math.max(edits - included.edits, 0),
  }));
}
