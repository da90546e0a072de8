import { type Card, createEmptyCard, fsrs, type Grade, State, StrategyMode } from "ts-fsrs";
import { type CardState, DAY_MS, RATINGS, type Rating, type Schedule } from "./schedule";
import type { LocalSettings } from "./settings";
import { studyDayOf, studyDayStartMs, todayAt } from "./study-day";

export interface Outcome {
  schedule: Schedule;
  /** The interval on the rating button. Whole days for a card in review, which falls due as its study day starts. */
  intervalMs: number;
}

const FSRS_STATES = { learning: State.Learning, review: State.Review, relearning: State.Relearning };

/**
 * What each rating would do to a card now. `cardKey` seeds the fuzz, so the interval shown is the one that gets saved.
 * `reviewedDay` shows that the card was answered today, even if the time zone or start hour has changed since.
 */
export function outcomesFor(
  cardKey: string,
  before: Schedule | null,
  nowMs: number,
  settings: LocalSettings,
  reviewedDay = 0,
): Record<Rating, Outcome> {
  const scheduler = fsrs({
    request_retention: settings.retention,
    maximum_interval: settings.longestIntervalDays,
    learning_steps: settings.learningSteps,
    relearning_steps: settings.relearningSteps,
    enable_fuzz: settings.fuzz,
    ...(settings.parameters && { w: settings.parameters }),
  }).useStrategy(StrategyMode.SEED, () => `${cardKey}:${before?.reviews ?? 0}`);

  // ts-fsrs counts days in UTC, so it is given each study day as that date's midnight in UTC.
  const { day: today, endMs } = todayAt(nowMs, settings);
  const midnight = new Date(today * DAY_MS);
  const card = before
    ? toFsrs(before, reviewedDay === today ? today : Math.min(studyDayOf(before.reviewedMs, settings), today))
    : createEmptyCard(midnight);
  const preview = scheduler.repeat(card, midnight);

  const outcome = (rating: Rating): Outcome => {
    const next = preview[(RATINGS.indexOf(rating) + 1) as Grade].card;
    const state = stateOf(next.state);
    const days = Math.min(next.scheduled_days, settings.longestIntervalDays);
    const intervalMs = state === "review" ? days * DAY_MS : next.due.getTime() - midnight.getTime();
    const dueMs = state === "review" ? Math.max(studyDayStartMs(today + days, settings), endMs) : nowMs + intervalMs;
    const { stability, difficulty, learning_steps: step, reps: reviews, lapses } = next;
    const intervalDays = state === "review" ? days : 0;
    return {
      intervalMs,
      schedule: { state, dueMs, reviewedMs: nowMs, intervalDays, stability, difficulty, step, reviews, lapses },
    };
  };
  return { again: outcome("again"), hard: outcome("hard"), good: outcome("good"), easy: outcome("easy") };
}

function toFsrs({ state, stability, difficulty, step, reviews, lapses }: Schedule, lastStudyDay: number): Card {
  const reviewed = new Date(lastStudyDay * DAY_MS);
  return {
    ...createEmptyCard(reviewed),
    last_review: reviewed,
    state: FSRS_STATES[state],
    stability,
    difficulty,
    learning_steps: step,
    reps: reviews,
    lapses,
  };
}

function stateOf(state: State): CardState {
  if (state === State.Review) return "review";
  return state === State.Relearning ? "relearning" : "learning";
}
