export const RATINGS = ["again", "hard", "good", "easy"] as const;
export type Rating = (typeof RATINGS)[number];

export const CARD_STATES = ["learning", "review", "relearning"] as const;
export type CardState = (typeof CARD_STATES)[number];

/** A card's FSRS state after a review. A card that was never reviewed has no schedule. */
export interface Schedule {
  state: CardState;
  dueMs: number;
  reviewedMs: number;
  /** Zero unless the card is in review. */
  intervalDays: number;
  stability: number;
  difficulty: number;
  /** Its index in the learning or relearning steps. */
  step: number;
  reviews: number;
  lapses: number;
}

export const MINUTE_MS = 60_000;
export const DAY_MS = 24 * 60 * MINUTE_MS;

/** From this interval on, a card counts as mature. */
export const MATURE_DAYS = 21;

/** A learner who has nothing else to do is shown a learning card this early, instead of waiting. */
export const LEARN_AHEAD_MS = 20 * MINUTE_MS;

/** Leaving a card on screen over lunch does not count as a long answer. */
export const MAX_ANSWER_MS = MINUTE_MS;

export const intervalMsOf = ({ state, intervalDays, dueMs, reviewedMs }: Schedule): number =>
  state === "review" ? intervalDays * DAY_MS : dueMs - reviewedMs;

/** In the largest unit that keeps it at one or more: "10 min", "3 days", "1.5 yr". */
export function formatDuration(durationMs: number): string {
  const minutes = Math.max(1, Math.round(durationMs / MINUTE_MS));
  const days = Math.round(durationMs / DAY_MS);
  const tenths = (value: number): number => Math.round(value * 10) / 10;
  if (minutes < 60) return `${minutes} min`;
  if (minutes < 23.5 * 60) return `${Math.round(minutes / 60)} h`;
  if (days < 31) return days === 1 ? "1 day" : `${days} days`;
  return days < 365 ? `${tenths(days / 30.4)} mo` : `${tenths(days / 365)} yr`;
}
