import type { Change } from "@/engine/progress/changes";
import { becomesLeech, type KnownStanding, nextEventMs } from "@/engine/review/log";
import { formatDueIn, isDue } from "@/engine/review/queue";
import { LONGEST_ANSWER_MS, type Rating } from "@/engine/review/schedule";
import { type Outcome, outcomesFor } from "@/engine/review/scheduler";
import { localSettings, type Settings } from "@/engine/review/settings";
import { todayAt } from "@/engine/review/study-day";
import { newId } from "../client/new-id";
import { record } from "../client/outbox";

// A lesson loads this file only when a card is turned, because the scheduler is large.

export type CardChange = Extract<Change, { type: "card" }>;

export interface RatedCard {
  key: string;
  standing: KnownStanding;
}

export function outcomesNow(
  { key, standing }: RatedCard,
  settings: Settings,
  nowMs = Date.now(),
): Record<Rating, Outcome> {
  return outcomesFor(key, standing.schedule, nowMs, localSettings(settings), standing.reviewedDay);
}

/** Null for a card that is new or due. */
export function comesBackIn({ standing: { schedule } }: RatedCard, settings: Settings, nowMs: number): string | null {
  const today = todayAt(nowMs, localSettings(settings));
  if (!schedule || (schedule.state === "review" ? isDue(schedule, today) : schedule.dueMs <= nowMs)) return null;
  return formatDueIn(schedule, today);
}

export function recordAction({ key, standing }: RatedCard, action: CardChange["action"], laterMs = 0): CardChange {
  const change: CardChange = {
    type: "card",
    id: newId(),
    cardKey: key,
    atMs: nextEventMs(standing, Date.now()) + laterMs,
    action,
  };
  record(change);
  return change;
}

/** `labelledMs` is when the buttons' intervals were worked out. They hold even if the study day has turned since. */
export function saveRating(
  card: RatedCard,
  settings: Settings,
  rating: Rating,
  { shownAtMs, labelledMs }: { shownAtMs: number; labelledMs: number },
): { changes: CardChange[]; isLeech: boolean } {
  const [nowMs, clock] = [Date.now(), localSettings(settings)];
  const { day } = todayAt(labelledMs, clock);
  const { schedule } = outcomesNow(card, settings, todayAt(nowMs, clock).day === day ? nowMs : labelledMs)[rating];
  const durationMs = Math.min(Math.max(nowMs - shownAtMs, 0), LONGEST_ANSWER_MS);
  const changes = [recordAction(card, { kind: "review", rating, durationMs, day, schedule })];
  const isLeech = becomesLeech(card.standing.schedule, schedule, settings.leechLapses);
  if (isLeech && settings.suspendLeeches) changes.push(recordAction(card, { kind: "suspend" }, 1));
  return { changes, isLeech };
}
