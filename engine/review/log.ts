import type { Rating, Schedule } from "./schedule";

export type CardAction =
  /** Adds a course's card to the learner's deck. */
  | { kind: "add" }
  /** `day` is the study day at the time, stored so that a change of time zone does not rewrite history. */
  | { kind: "review"; rating: Rating; durationMs: number; day: number; schedule: Schedule }
  | { kind: "import"; schedule: Schedule }
  | { kind: "reset" }
  | { kind: "suspend" }
  | { kind: "unsuspend" }
  /** Zero unburies. */
  | { kind: "bury"; untilMs: number }
  | { kind: "undo"; targetId: string };

/** All but `import`, which only an import from a file writes. */
export type LearnerAction = Exclude<CardAction, { kind: "import" }>;

/** An action that needs nothing from the card's log. */
export type PlainAction = Exclude<CardAction, { kind: "review" | "import" | "undo" }>;

/** The sender generates the id, so that sending an event twice stores it once. */
export type CardEvent = { id: string; cardKey: string; atMs: number } & CardAction;

/** A card's state, derived from its log. */
export interface CardStatus {
  /** False for a course's card that is not in the learner's deck yet. */
  isJoined: boolean;
  /** Null for a new card. */
  schedule: Schedule | null;
  isSuspended: boolean;
  buriedUntilMs: number;
  /** The study day of its last review, or zero. */
  reviewedDay: number;
  /** The time of the last event that it includes, so that later events can be applied on top. */
  lastEventMs: number;
}

export const UNSTARTED: CardStatus = {
  isJoined: false,
  schedule: null,
  isSuspended: false,
  buriedUntilMs: 0,
  reviewedDay: 0,
  lastEventMs: 0,
};

/** The events that were not undone, oldest first, whatever order they arrived in. */
export function liveEvents(log: readonly CardEvent[]): CardEvent[] {
  const undone = new Set(log.map((event) => (event.kind === "undo" ? event.targetId : null)));
  return log
    .filter(({ id, kind }) => kind !== "undo" && !undone.has(id))
    .sort((a, b) => a.atMs - b.atMs || (a.id < b.id ? -1 : 1));
}

export function statusAfter(before: CardStatus, event: CardEvent): CardStatus {
  const joined = { ...before, isJoined: true };
  switch (event.kind) {
    case "add":
      return joined;
    case "review":
      return { ...joined, schedule: event.schedule, reviewedDay: event.day };
    case "import":
      return { ...joined, schedule: event.schedule };
    case "reset":
      return { ...joined, schedule: null };
    case "suspend":
    case "unsuspend":
      return { ...joined, isSuspended: event.kind === "suspend" };
    case "bury":
      return { ...joined, buriedUntilMs: event.untilMs };
    case "undo":
      return before;
  }
}

export function replay(log: readonly CardEvent[], from: CardStatus = UNSTARTED): CardStatus {
  const lastEventMs = log.reduce((latest, { atMs }) => Math.max(latest, atMs), from.lastEventMs);
  return { ...liveEvents(log).reduce(statusAfter, from), lastEventMs };
}

/** A slow clock must not put an event before the last one, where replaying the log would lose it. */
export const nextEventMs = ({ lastEventMs }: CardStatus, nowMs: number): number => Math.max(nowMs, lastEventMs + 1);

/** As in Anki, a leech is flagged at the threshold and at every half threshold after. */
export function becomesLeech(before: Schedule | null, { lapses }: Schedule, threshold: number): boolean {
  return lapses > (before?.lapses ?? 0) && lapses >= threshold && (lapses - threshold) % Math.ceil(threshold / 2) === 0;
}
