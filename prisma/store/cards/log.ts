import { groupBy } from "@/engine/group";
import { courseOfCard } from "@/engine/review/card-keys";
import { type CardEvent, nextEventMs, type PlainAction, replay, UNSTARTED } from "@/engine/review/log";
import { addLog, type Tally } from "@/engine/review/tally";
import type { Card as CardRow, CardEvent as EventRow } from "../../generated/sqlite/client";
import { inBatches } from "../database/batches";
import { findRows, placeholders, putRows, sql } from "../database/bulk";
import type { Transaction } from "../database/connection";
import { type CardLocation, type StoredCard, toCardRow, toEvent, toEventRow, toStoredCard } from "./rows";

// Every write to a card goes through this file, which keeps the cached state in sync with the logs.

export const newCard = (key: string, location: CardLocation): StoredCard => ({
  key,
  ...location,
  status: UNSTARTED,
  siblingDay: 0,
});

/** A course's card has no row until something happens to it. A note's card with no row does not exist. */
export async function loadCards(db: Transaction, userId: string, keys: string[]): Promise<Map<string, StoredCard>> {
  const rows = await findRows<CardRow>(db, "Card", userId, "key", keys);
  const cards = new Map(rows.map((row) => [row.key, toStoredCard(row)]));
  for (const key of keys) {
    const deckId = courseOfCard(key);
    if (deckId && !cards.has(key))
      cards.set(key, newCard(key, { deckId, noteId: null, ordinal: 0, position: 0, isRemoved: false }));
  }
  return cards;
}

export async function loadLogs(db: Transaction, userId: string, keys: string[]): Promise<Map<string, CardEvent[]>> {
  const rows = await findRows<EventRow>(db, "CardEvent", userId, "cardKey", keys);
  return groupBy(rows.map(toEvent), ({ cardKey }) => cardKey);
}

/** Events may come twice, and in any order. */
export async function appendEvents(db: Transaction, userId: string, events: CardEvent[]): Promise<void> {
  if (events.length === 0) return;
  const sent = groupBy(events, ({ cardKey }) => cardKey);
  const cards = await loadCards(db, userId, [...sent.keys()]);
  const logs = await loadLogs(db, userId, [...cards.keys()]);
  const entries = [...cards.values()].map((card) => ({
    card,
    log: logs.get(card.key) ?? [],
    events: sent.get(card.key) ?? [],
  }));
  await extendLogs(db, userId, entries);
}

export interface LogExtension {
  card: StoredCard;
  /** The card's whole stored log. */
  log: CardEvent[];
  events: CardEvent[];
}

export async function extendLogs(db: Transaction, userId: string, extensions: LogExtension[]): Promise<void> {
  const days = new Map<number, Tally>();
  const added: CardEvent[] = [];
  const cards = extensions.map(({ card, log, events }) => {
    const merged = new Map(log.map((event) => [event.id, event]));
    for (const event of events) {
      if (merged.has(event.id)) continue;
      merged.set(event.id, event);
      added.push(event);
    }
    addLog(days, log, -1);
    addLog(days, [...merged.values()]);
    return { ...card, status: replay([...merged.values()]) };
  });
  await putCards(db, userId, cards);
  await putEvents(db, userId, added);
  await addToStudyDays(db, userId, days);
}

/** Deletes the cards' rows and logs, and returns the logs for other cards to take over. */
export async function takeLogs(db: Transaction, userId: string, keys: string[]): Promise<Map<string, CardEvent[]>> {
  const logs = await loadLogs(db, userId, keys);
  const days = new Map<number, Tally>();
  for (const log of logs.values()) addLog(days, log, -1);
  await addToStudyDays(db, userId, days);
  for await (const batch of inBatches(keys)) await db.card.deleteMany({ where: { userId, key: { in: batch } } });
  return logs;
}

async function addToStudyDays(db: Transaction, userId: string, days: Map<number, Tally>): Promise<void> {
  const changed = [...days].filter(([, tally]) => Object.values(tally).some(Boolean));
  const tallies = changed.map(([day, tally]) => ({ userId, day, ...tally }));
  await putRows(db, "StudyDay", tallies, ["userId", "day"], { adds: true });
}

/** Appends an action without reading the logs, since it is always the latest. All cards share the event id. */
export async function actOnCards(
  db: Transaction,
  userId: string,
  cards: StoredCard[],
  { id, action, nowMs }: { id: string; action: PlainAction; nowMs: number },
): Promise<void> {
  const events: CardEvent[] = [];
  const updated = cards.map((card) => {
    const event = { id, cardKey: card.key, atMs: nextEventMs(card.status, nowMs), ...action };
    events.push(event);
    return { ...card, status: replay([event], card.status) };
  });
  await putCards(db, userId, updated);
  await putEvents(db, userId, events);
}

export async function putCards(db: Transaction, userId: string, cards: StoredCard[]): Promise<void> {
  const rows = cards.map((card) => toCardRow(userId, card));
  await putRows(db, "Card", rows, ["userId", "key"]);
  for await (const noteIds of inBatches([...new Set(cards.flatMap(({ noteId }) => noteId ?? []))])) {
    // The latest day among a note's other cards: the second latest for the latest card, and the latest for the rest.
    const update = `UPDATE "Card" SET "siblingDay" = ranked."day" FROM (
        SELECT "key", CASE WHEN ROW_NUMBER() OVER latest = 1 THEN LEAD("reviewedDay", 1, 0) OVER latest
          ELSE FIRST_VALUE("reviewedDay") OVER latest END AS "day"
        FROM "Card" WHERE "userId" = ? AND "noteId" IN ${placeholders(noteIds.length)}
        WINDOW latest AS (PARTITION BY "noteId" ORDER BY "reviewedDay" DESC, "key")
      ) AS ranked WHERE "Card"."userId" = ? AND "Card"."key" = ranked."key" AND "siblingDay" <> ranked."day"`;
    await db.$executeRaw(...sql(update, [userId, ...noteIds, userId]));
  }
}

function putEvents(db: Transaction, userId: string, events: CardEvent[]): Promise<void> {
  const rows = events.map((event) => toEventRow(userId, event));
  return putRows(db, "CardEvent", rows, ["userId", "cardKey", "id"]);
}
