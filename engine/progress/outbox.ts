import { stripPreviewPrefix } from "../course/preview-id";
import type { Change } from "./changes";
import { CHANGE_LIMITS } from "./limits";

/** A change that the server does not have yet. `key` and `json` are what the browser stores. */
export interface Entry {
  key: string;
  json: string;
  change: Change;
}

/** A refused change is dropped, since it can never be stored. After any other error the batch is retried. */
export type SyncError = { kind: "refused" | "signed-out" } | { kind: "held"; reason: string };

/** `otherVersions` are saves from elsewhere that conflict with those sent. `isTemporary`: stored in memory only. */
export type SaveResult = { stored: number; otherVersions?: Change[]; isTemporary?: true };

/** `status` is undefined when offline. */
export type Reply = { result: SaveResult } | { error: string; status?: number };

export interface Outbox {
  /** By key, all that the page's HTML may lack: unsent changes, sent ones, and those from other tabs and devices. */
  known: ReadonlyMap<string, Change>;
  unsent: ReadonlyMap<string, Entry>;
  error: SyncError | null;
  /** The present run of requests, which ends when nothing is unsent or a retry is needed. */
  run: { batchSize: number; refusal: SyncError | null };
}

const NEW_RUN = { batchSize: CHANGE_LIMITS.perRequest, refusal: null };
const OFFLINE: SyncError = { kind: "held", reason: "The server is not answering." };
const MAX_BYTES_PER_CHARACTER = 4;

export const openOutbox = (stored: Entry[]): Outbox => ({
  known: new Map(stored.map(({ key, change }) => [key, change])),
  unsent: new Map(stored.map((entry) => [entry.key, entry])),
  error: null,
  run: NEW_RUN,
});

/** A change replaces an earlier one with the same key: a lesson's position, or a save from the same run of edits. */
function keyOf(change: Change): string {
  switch (change.type) {
    case "draft":
      return `draft/${change.courseId}/${change.exerciseId}/${change.editId ?? ""}`;
    case "snippet":
      return `${change.id}/${change.editId ?? ""}`;
    case "position":
      return `position/${change.courseId}/${change.lessonId}`;
    default:
      return change.id;
  }
}

const isPreviewed = (change: Change): boolean =>
  change.type !== "snippet" && stripPreviewPrefix(change.type === "card" ? change.cardKey : change.courseId) !== null;

/** Adds a change made in this tab. One made in a course's preview is shown but not sent, so it has no entry. */
export function addOwn(outbox: Outbox, change: Change): { outbox: Outbox; entry: Entry | null } {
  const key = keyOf(change);
  const known = new Map(outbox.known).set(key, change);
  if (isPreviewed(change)) return { outbox: { ...outbox, known }, entry: null };
  const entry = { key, json: JSON.stringify(change), change };
  return { outbox: { ...outbox, known, unsent: new Map(outbox.unsent).set(key, entry) }, entry };
}

/** Adds changes from another tab or device, which sends them itself. */
export function addRemote(outbox: Outbox, changes: readonly Change[]): Outbox {
  const known = new Map(outbox.known);
  for (const change of changes) {
    const key = keyOf(change);
    if (change.atMs >= (known.get(key)?.atMs ?? 0)) known.set(key, change);
  }
  return { ...outbox, known };
}

/** The oldest unsent changes that fit into one request. The first is always included, whatever its size. */
export function nextBatch({ unsent, run }: Outbox, maxChanges = run.batchSize): Entry[] {
  let room = CHANGE_LIMITS.requestBytes / MAX_BYTES_PER_CHARACTER;
  return [...unsent.values()].slice(0, maxChanges).filter(({ json }, index) => {
    room -= json.length;
    return index === 0 || room > 0;
  });
}

function errorOf(reply: Reply, sentCount: number): SyncError | null {
  // A captive portal may answer 200 too, so only the server's count proves that the changes are stored.
  if ("result" in reply) return reply.result.stored === sentCount ? null : OFFLINE;
  if (reply.status === undefined) return OFFLINE;
  if (reply.status === 400 || reply.status === 413) return { kind: "refused" };
  return reply.status === 401 ? { kind: "signed-out" } : { kind: "held", reason: reply.error };
}

export const otherVersionsIn = (reply: Reply): Change[] => ("result" in reply && reply.result.otherVersions) || [];

/** `settled` entries were stored or refused, and can be deleted. `shouldRetry` means to wait before sending again. */
export function afterReply(
  outbox: Outbox,
  batch: Entry[],
  reply: Reply,
): { outbox: Outbox; settled: Entry[]; shouldRetry: boolean } {
  const error = errorOf(reply, batch.length);
  if (error && error.kind !== "refused")
    return { outbox: { ...outbox, error, run: NEW_RUN }, settled: [], shouldRetry: true };
  // A refused batch is sent again one change at a time, so that only the invalid change is dropped.
  if (error && batch.length > 1)
    return { outbox: { ...outbox, run: { ...outbox.run, batchSize: 1 } }, settled: [], shouldRetry: false };

  const unsent = new Map(outbox.unsent);
  // An entry that was replaced during the request still has to be sent.
  for (const { key, json } of batch) if (unsent.get(key)?.json === json) unsent.delete(key);
  const refusal = outbox.run.refusal ?? error;
  const run = unsent.size > 0 ? { ...outbox.run, refusal } : NEW_RUN;
  const { known } = addRemote(outbox, otherVersionsIn(reply));
  return { outbox: { known, unsent, error: refusal, run }, settled: batch, shouldRetry: false };
}
