import { groupBy } from "@/engine/group";
import { missingEvents } from "@/engine/merge/events";
import { noteCardKey } from "@/engine/review/card-keys";
import type { CardEvent } from "@/engine/review/log";
import { extendLogs, loadCards, loadLogs, putCards } from "../cards/log";
import { type StoredCard, toEvent } from "../cards/rows";
import { inBatches } from "../database/batches";
import type { UserScope } from "../database/connection";
import type { MergeContext } from "./context";
import type { Staging } from "./staging";

/** The backup's keys of the cards that may have new events. A stored event never leaves its note, so this needs no lock. */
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
  /** Its keys in the backup that have new events. */
  logKeys: string[];
  /** The stored events of other cards that it replaces. */
  inherited: CardEvent[];
}

/** Stores the cards, each with the union of its logs. */
export async function updateCards({ db, userId, backup, report }: MergeContext, updates: CardUpdate[]): Promise<void> {
  const hasEvents = ({ logKeys, inherited }: CardUpdate): boolean => logKeys.length + inherited.length > 0;
  await putCards(
    db,
    userId,
    updates.flatMap((update) => (hasEvents(update) ? [] : update.card)),
  );
  for await (const batch of inBatches(updates.filter(hasEvents))) {
    const logs = await loadLogs(
      db,
      userId,
      batch.map(({ card }) => card.key),
    );
    const rows = groupBy(
      backup.of(
        "CardEvent",
        batch.flatMap(({ logKeys }) => logKeys),
      ),
      ({ cardKey }) => cardKey,
    );
    const extensions = batch.map(({ card, logKeys, inherited }) => {
      const cardKey = card.key;
      const log = logs.get(cardKey) ?? [];
      const kept = missingEvents(
        log,
        inherited.map((event) => ({ ...event, cardKey })),
      );
      const theirs = logKeys.flatMap((key) => rows.get(key) ?? []).map((row) => toEvent({ ...row, cardKey }));
      const added = missingEvents([...log, ...kept], theirs);
      for (const { kind } of added) report[kind === "review" ? "reviews" : "otherEvents"]++;
      return { card, log, events: [...kept, ...added] };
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
      [...cards.values()].map((card) => ({ card, logKeys: [card.key], inherited: [] })),
    );
  }
}
