import { weekAfter } from "@/engine/offline/week";
import type { PracticeSource } from "@/engine/practice/choose";
import { historyAfter } from "@/engine/practice/history";
import type { Change } from "@/engine/progress/changes";
import { cardEventsOf, type ExerciseProgress, exerciseAfter, type Position } from "@/engine/progress/progress";
import { allowanceFor } from "@/engine/review/queue";
import type { CardInRound } from "@/engine/review/round";
import { localSettings } from "@/engine/review/settings";
import { type TalliedDay, tallyBetween } from "@/engine/review/statistics";
import { type Today, todayAt } from "@/engine/review/study-day";
import type { Snapshot } from "@/operations/offline/snapshot";
import type { RoundCard } from "@/operations/review/round-cards";

/** A course's card has a lesson, which holds its content. */
export type OfflineCard = (CardInRound | RoundCard) & { deckId: string; lessonId?: string; isInDeck: boolean };

/** A snapshot with later changes applied, by the reducers that pages use for the outbox. */
export class OfflineState {
  readonly cards: OfflineCard[];
  readonly days: TalliedDay[];
  readonly today: Today;

  constructor(
    readonly snapshot: Snapshot,
    readonly changes: readonly Change[],
    nowMs: number,
  ) {
    const kept: OfflineCard[] = [
      ...snapshot.courseCards.map((card) => ({ ...card, noteId: null, siblingDay: 0 })),
      ...snapshot.own.cards.map((card) => ({ ...card, isInDeck: true })),
    ];
    const week = weekAfter({ cards: kept, days: snapshot.days }, changes.flatMap(cardEventsOf));
    this.cards = week.cards;
    this.days = week.days;
    this.today = todayAt(nowMs, localSettings(snapshot.settings));
  }

  allowance(more = 0): ReturnType<typeof allowanceFor> {
    return allowanceFor(this.snapshot.settings, tallyBetween(this.days, this.today.day, this.today.day), more);
  }

  exercises(courseId: string): [string, ExerciseProgress][] {
    const stored = this.snapshot.courses.find(({ id }) => id === courseId)?.exercises ?? [];
    const changes = this.changes.filter((change) => "exerciseId" in change);
    return stored.map(([id, progress]) => [id, exerciseAfter(progress, courseId, id, changes)]);
  }

  passed(courseId: string): string[] {
    return this.exercises(courseId).flatMap(([id, { passed }]) => (passed ? id : []));
  }

  practiceSource(): PracticeSource {
    const { practice } = this.snapshot;
    const reviewed = this.cards.flatMap(({ key, noteId, status }) => (!noteId && status.schedule ? key : []));
    return { ...practice, history: { ...historyAfter(practice.history, this.changes), reviewed } };
  }

  /** The latest first. */
  positions(): Position[] {
    const moved = this.changes.filter((change) => change.type === "position");
    return [...moved, ...this.snapshot.positions].sort((a, b) => b.atMs - a.atMs);
  }
}
