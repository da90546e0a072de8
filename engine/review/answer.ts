import { becomesLeech, type CardStatus, type LearnerAction } from "./log";
import { formatDueIn, isDue } from "./queue";
import { MAX_ANSWER_MS, type Rating } from "./schedule";
import { type Outcome, outcomesFor } from "./scheduler";
import type { LocalSettings } from "./settings";
import { todayAt } from "./study-day";

export interface RatedCard {
  key: string;
  status: CardStatus;
}

export interface AnswerTimes {
  shownAtMs: number;
  /** When the intervals on the rating buttons were calculated. They apply even if a new study day has begun since. */
  labelledMs: number;
}

export function outcomesAt(
  { key, status }: RatedCard,
  settings: LocalSettings,
  nowMs: number,
): Record<Rating, Outcome> {
  return outcomesFor(key, status.schedule, nowMs, settings, status.reviewedDay);
}

/** Null for a card that is new or due. */
export function timeUntilDue(
  { status: { schedule } }: RatedCard,
  settings: LocalSettings,
  nowMs: number,
): string | null {
  const today = todayAt(nowMs, settings);
  if (!schedule || (schedule.state === "review" ? isDue(schedule, today) : schedule.dueMs <= nowMs)) return null;
  return formatDueIn(schedule, today);
}

/** What a rating adds to the card's log: the review and, if the settings say so, the suspension of a leech. */
export function answerCard(
  card: RatedCard,
  settings: LocalSettings,
  rating: Rating,
  { shownAtMs, labelledMs }: AnswerTimes,
  nowMs: number,
): { actions: LearnerAction[]; isLeech: boolean } {
  const { day } = todayAt(labelledMs, settings);
  const { schedule } = outcomesAt(card, settings, todayAt(nowMs, settings).day === day ? nowMs : labelledMs)[rating];
  const durationMs = Math.min(Math.max(nowMs - shownAtMs, 0), MAX_ANSWER_MS);
  const actions: LearnerAction[] = [{ kind: "review", rating, durationMs, day, schedule }];
  const isLeech = becomesLeech(card.status.schedule, schedule, settings.leechLapses);
  if (isLeech && settings.suspendLeeches) actions.push({ kind: "suspend" });
  return { actions, isLeech };
}
