import { groupBy } from "@/engine/group";
import { missingEvents } from "@/engine/merge/events";
import { noteCardKey } from "@/engine/review/card-keys";
import { extendLogs, loadCards, loadLogs, putCards } from "../cards/log";
import { type StoredCard, toEvent } from "../cards/rows";
import { inBatches } from "../database/batches";
import type { UserScope } from "../database/connection";
import type { MergeContext } from "./context";
import type { Staging } from "./staging";

/** The backup's keys of the cards that may have new events. A stored event is never removed, so this needs no lock. */
export async function findNewLogs({ db, userId }: UserScope, backup: Staging): Promise<Set<string>> {
  const found = new Set<string>();
  for await (const cards of backup.batches("Card", 500)) {
    const notes = backup.of(
      "Note",
      cards.flatMap(({ noteId }) => noteId ?? []),
    );
    const where = { userId, guid: { in: notes.map(({ guid }) => guid) } };
    const idsByGuid = new Map(
      (await db.note.findMany({ where, select: { id: true, guid: true } })).map(({ id, guid }) => [guid, id]),
    );
    const myIds = new Map(notes.map(({ id, guid }) => [id, idsByGuid.get(guid)]));
    const myKeys = new Map<string, string>();
    for (const { key, noteId, ordinal } of cards) {
      const myId = noteId && myIds.get(noteId);
      if (myId === undefined) found.add(key);
      else myKeys.set(key, myId === null ? key : noteCardKey(myId, ordinal));
    }
    const stored = await db.cardEvent.findMany({
      where: { userId, cardKey: { in: [...myKeys.values()] } },
      select: { cardKey: true, id: true },
    });
    const known = new Set(stored.map(({ cardKey, id }) => `${cardKey}\0${id}`));
    for (const { cardKey, id } of backup.of("CardEvent", [...myKeys.keys()]))
      if (!known.has(`${myKeys.get(cardKey)}\0${id}`)) found.add(cardKey);
  }
  return found;
}

export interface CardUpdate {
  card: StoredCard;
  /** Its key in the backup, if that has new events for it. */
  logKey: string | null;
}

/** Stores the cards, each with the union of its two logs. */
export async function updateCards({ db, userId, backup, report }: MergeContext, updates: CardUpdate[]): Promise<void> {
  await putCards(
    db,
    userId,
    updates.flatMap(({ card, logKey }) => (logKey ? [] : card)),
  );
  for await (const batch of inBatches(updates.flatMap(({ card, logKey }) => (logKey ? { card, logKey } : [])))) {
    const logs = await loadLogs(
      db,
      userId,
      batch.map(({ card }) => card.key),
    );
    const rows = groupBy(
      backup.of(
        "CardEvent",
        batch.map(({ logKey }) => logKey),
      ),
      ({ cardKey }) => cardKey,
    );
    const extensions = batch.map(({ card, logKey }) => {
      const log = logs.get(card.key) ?? [];
      const events = missingEvents(
        log,
        (rows.get(logKey) ?? []).map((row) => toEvent({ ...row, cardKey: card.key })),
      );
      for (const { kind } of events) report[kind === "review" ? "reviews" : "otherEvents"]++;
      return { card, log, events };
    });
    await extendLogs(db, userId, extensions);
  }
}

export async function mergeCourseCards(context: MergeContext, newLogs: Set<string>): Promise<void> {
  const keys = context.backup.of("Card", [""]).flatMap(({ key }) => (newLogs.has(key) ? key : []));
  for await (const batch of inBatches(keys)) {
    const cards = await loadCards(context.db, context.userId, batch);
    await updateCards(
      context,
      [...cards.values()].map((card) => ({ card, logKey: card.key })),
    );
  }
}
