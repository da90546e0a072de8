import type { Change } from "../progress/changes";
import { cardEventsOf } from "../progress/progress";
import type { CardEvent } from "../review/log";
import type { PracticeResult } from "./result";

/** A change to an exercise, without its answer. */
export type ExerciseEvent = { id: string; courseId: string; exerciseId: string; atMs: number } & (
  | { type: "attempt"; passed: boolean }
  | { type: "help"; kind: "hint" | "solution"; number: number }
  | { type: "restart" }
  | { type: "practice"; result: PracticeResult }
);

/** What a learner's weak topics are worked out from. Nothing in it is in any order. */
export interface History {
  events: ExerciseEvent[];
  /** The keys of the course cards that have been reviewed. */
  reviewed: string[];
  /** The logs of those that have lapsed. Any other card's log may be left out. */
  cardEvents: CardEvent[];
}

const uniqueBy = <Item>(items: Item[], keyOf: (item: Item) => string): Item[] => [
  ...new Map(items.map((item) => [keyOf(item), item])).values(),
];

/** Adds changes that `stored` may or may not include. */
export function historyAfter(stored: Omit<History, "reviewed">, changes: readonly Change[]): Omit<History, "reviewed"> {
  const events = changes.filter((change) => "exerciseId" in change && "id" in change);
  return {
    events: uniqueBy([...events, ...stored.events], ({ type, id }) => `${type}/${id}`),
    cardEvents: uniqueBy(
      [...changes.flatMap(cardEventsOf), ...stored.cardEvents],
      ({ cardKey, id }) => `${cardKey}/${id}`,
    ),
  };
}
