import type { CardEvent, CardStatus } from "@/engine/review/log";
import { kindOf } from "@/engine/review/queue";
import type { Schedule } from "@/engine/review/schedule";
import type { Card as CardRow, CardEvent as EventRow } from "../../generated/sqlite/client";

/** The card's columns that are not derived from its log. */
export type CardLocation = Pick<CardRow, "deckId" | "noteId" | "ordinal" | "position" | "isRemoved">;

export interface StoredCard extends CardLocation {
  key: string;
  status: CardStatus;
  siblingDay: number;
}

type ScheduleColumns = Pick<EventRow, keyof Schedule>;

const NO_SCHEDULE = {
  state: null,
  dueMs: null,
  reviewedMs: null,
  intervalDays: null,
  stability: null,
  difficulty: null,
  step: null,
  reviews: null,
  lapses: null,
} satisfies ScheduleColumns;

const NEW_CARD = {
  state: null,
  reviewedMs: 0,
  intervalDays: 0,
  stability: 0,
  difficulty: 0,
  step: 0,
  reviews: 0,
  lapses: 0,
};

function scheduleIn(row: ScheduleColumns): Schedule | null {
  const { state, dueMs, reviewedMs, intervalDays, stability, difficulty, step, reviews, lapses } = row;
  // The other columns are null only where the state is.
  return (
    state && ({ state, dueMs, reviewedMs, intervalDays, stability, difficulty, step, reviews, lapses } as Schedule)
  );
}

export function toStoredCard(row: CardRow): StoredCard {
  const { key, deckId, noteId, ordinal, position, isRemoved, siblingDay } = row;
  const { isJoined, isSuspended, buriedUntilMs, reviewedDay, lastEventMs } = row;
  const status = { isJoined, schedule: scheduleIn(row), isSuspended, buriedUntilMs, reviewedDay, lastEventMs };
  return { key, deckId, noteId, ordinal, position, isRemoved, siblingDay, status };
}

export function toCardRow(userId: string, { status: { schedule, ...status }, ...card }: StoredCard): CardRow {
  const pileOf = (): CardRow["pile"] => {
    if (card.isRemoved) return "removed";
    if (status.isSuspended) return "suspended";
    return status.isJoined || card.noteId ? kindOf(schedule) : "unmet";
  };
  return { userId, ...card, pile: pileOf(), ...status, ...(schedule ?? { ...NEW_CARD, dueMs: card.position }) };
}

export function toEventRow(userId: string, event: CardEvent): EventRow {
  const { id, cardKey, kind, atMs } = event;
  const isReview = event.kind === "review";
  return {
    userId,
    cardKey,
    id,
    kind,
    atMs,
    targetId: event.kind === "undo" ? event.targetId : null,
    rating: isReview ? event.rating : null,
    durationMs: isReview ? event.durationMs : null,
    day: isReview ? event.day : null,
    ...("schedule" in event ? event.schedule : NO_SCHEDULE),
    ...(event.kind === "bury" && { dueMs: event.untilMs }),
  };
}

export function toEvent(row: Omit<EventRow, "userId">): CardEvent {
  const { id, cardKey, atMs, kind, rating, durationMs, day } = row;
  // The shared fields are repeated because a spread is slow, and a merge reads whole histories.
  if (kind === "undo") return { id, cardKey, atMs, kind, targetId: row.targetId ?? "" };
  if (kind === "bury") return { id, cardKey, atMs, kind, untilMs: row.dueMs ?? 0 };
  if (kind !== "review" && kind !== "import") return { id, cardKey, atMs, kind };
  const schedule = scheduleIn(row);
  if (!schedule) throw new Error(`The event ${id} has no schedule`);
  if (kind === "import") return { id, cardKey, atMs, kind, schedule };
  return { id, cardKey, atMs, kind, schedule, rating: rating ?? "good", durationMs: durationMs ?? 0, day: day ?? 0 };
}
