import { type StudyClock, studyDayOf } from "../../review/study-day";
import type { FileCard } from "../deck-file";
import { CARD_TYPE, QUEUE } from "./codes";
import { clamp, MAX_COUNT, MAX_INTERVAL_DAYS } from "./values";
import { EASE_FACTOR } from "./write-log";

export const secondsOf = (atMs: number): number => Math.floor(atMs / 1000);

/** Positions that do not fit Anki's column are replaced by their ranks. */
export function positionsFor(cards: FileCard[]): (card: FileCard) => number {
  const fits = ({ position }: FileCard): boolean =>
    Number.isInteger(position) && position >= 0 && position <= MAX_COUNT;
  if (cards.every(fits)) return (card) => card.position;
  const sorted = [...new Set(cards.map((card) => card.position))].sort((a, b) => a - b);
  const ranks = new Map(sorted.map((position, rank) => [position, rank]));
  return (card) => ranks.get(card.position) ?? 0;
}

/** The columns from `type` to `data`. Due days are counted from `firstDay`. */
export function scheduleColumns(
  { schedule, isSuspended, log }: FileCard,
  position: number,
  firstDay: number,
  clock: StudyClock,
): (number | string)[] {
  if (!schedule)
    return [CARD_TYPE.new, isSuspended ? QUEUE.suspended : QUEUE.new, position, 0, 0, 0, 0, 0, 0, 0, 0, "{}"];
  const { state, dueMs, intervalDays, stepsLeft, reviews, lapses, memory } = schedule;
  const queue = state === "review" ? QUEUE.review : QUEUE.learning;
  const due = state === "review" ? studyDayOf(dueMs, clock) - firstDay : secondsOf(dueMs);
  // A relearning card holds the interval that it will return to.
  const days = clamp(Math.round(state === "review" ? intervalDays : (memory?.stability ?? 1)), 1, MAX_INTERVAL_DAYS);
  const interval = state === "learning" ? 0 : days;
  const factor = state === "learning" ? 0 : EASE_FACTOR;
  // Older versions read the thousands as the steps that are left for today.
  const left = state === "review" ? 0 : clamp(stepsLeft, 1, 999) * 1001;
  const last = log.at(-1);
  const lrt = last?.kind === "review" ? secondsOf(last.atMs) : undefined;
  const data = JSON.stringify({ pos: position, s: memory?.stability, d: memory?.difficulty, lrt });
  return [
    CARD_TYPE[state],
    isSuspended ? QUEUE.suspended : queue,
    due,
    interval,
    factor,
    reviews,
    lapses,
    left,
    0,
    0,
    0,
    data,
  ];
}
