import { type CardState, DAY_MS, RATINGS } from "../../review/schedule";
import type { FileCard } from "../deck-file";
import { LOG_TYPE } from "./codes";

/** Anki's starting ease. It matters only to a learner who has FSRS turned off, but zero has other meanings. */
export const EASE_FACTOR = 2500;

/** A row's id is its time, so entries of the same millisecond move on to the next free ones, keeping their order. */
export function logIdsFor(cards: FileCard[]): (atMs: number) => number {
  const times = new Float64Array(cards.reduce((sum, card) => sum + card.log.length, 0));
  let filled = 0;
  for (const card of cards) for (const entry of card.log) times[filled++] = Math.floor(entry.atMs);
  const nextIds = new Map<number, number>();
  let lastTime = -Infinity;
  let lastId = -Infinity;
  for (const time of times.sort()) {
    const id = Math.max(time, lastId + 1);
    if (id !== time && !nextIds.has(time)) nextIds.set(time, time === lastTime ? time : id);
    lastTime = time;
    lastId = id;
  }
  return (atMs) => {
    const id = nextIds.get(atMs);
    if (id !== undefined) nextIds.set(atMs, id + 1);
    return id ?? atMs;
  };
}

export function* logRows(cardId: number, { log }: FileCard, idFor: (atMs: number) => number): Generator<number[]> {
  let before: CardState | null = null;
  let lastInterval = 0;
  for (const entry of log) {
    const atMs = Math.floor(entry.atMs);
    const id = idFor(atMs);
    // Anki overwrites `usn` on import, so it can hold how far the id was shifted, which `addToLog` subtracts again.
    const start = [id, cardId, id - atMs];
    if (entry.kind === "reset") {
      yield [...start, 0, 0, lastInterval, 0, 0, LOG_TYPE.manual];
      before = null;
      lastInterval = 0;
      continue;
    }
    const { state, intervalMs, rating, durationMs } = entry;
    const interval = state === "review" ? Math.max(Math.round(intervalMs / DAY_MS), 1) : -Math.round(intervalMs / 1000);
    const type = LOG_TYPE[answeredIn(before, state)];
    yield [...start, RATINGS.indexOf(rating) + 1, interval, lastInterval, EASE_FACTOR, Math.round(durationMs), type];
    before = state;
    lastInterval = interval;
  }
}

/** Anki logs the state before an answer. Where a history has gaps, the state after it says more than the last entry. */
function answeredIn(before: CardState | null, after: CardState): CardState {
  if (after === "review") return before ?? "learning";
  if (after === "learning") return "learning";
  return before === "relearning" ? "relearning" : "review";
}
