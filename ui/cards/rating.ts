import { newId } from "@/engine/new-id";
import type { Change } from "@/engine/progress/changes";
import { type AnswerTimes, answerCard, outcomesAt, type RatedCard, timeUntilDue } from "@/engine/review/answer";
import { type LearnerAction, nextEventMs } from "@/engine/review/log";
import type { Rating } from "@/engine/review/schedule";
import type { Outcome } from "@/engine/review/scheduler";
import { localSettings, type Settings } from "@/engine/review/settings";
import { record } from "../client/outbox";

// Adds the device's clock, its time zone and the outbox to engine/review/answer.ts.
// A lesson loads this file only when a card is revealed, because the scheduler is large.

export const outcomesNow = (card: RatedCard, settings: Settings, nowMs: number): Record<Rating, Outcome> =>
  outcomesAt(card, localSettings(settings), nowMs);

export const comesBackIn = (card: RatedCard, settings: Settings, nowMs: number): string | null =>
  timeUntilDue(card, localSettings(settings), nowMs);

/** Returns the ids of the new events. */
export function recordActions({ key, status }: RatedCard, actions: LearnerAction[]): string[] {
  const firstMs = nextEventMs(status, Date.now());
  return actions.map((action, index) => {
    const change: Change = { type: "card", id: newId(), cardKey: key, atMs: firstMs + index, action };
    record(change);
    return change.id;
  });
}

export function saveRating(card: RatedCard, settings: Settings, rating: Rating, times: AnswerTimes): void {
  recordActions(card, answerCard(card, localSettings(settings), rating, times, Date.now()).actions);
}
