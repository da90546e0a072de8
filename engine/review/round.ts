import { groupBy } from "../group";
import { type AnswerTimes, answerCard, type RatedCard } from "./answer";
import { type CardEvent, type LearnerAction, replay } from "./log";
import { allowanceFor, buildQueue, pastLimits, type Queue, type QueueCard } from "./queue";
import type { Rating } from "./schedule";
import type { LocalSettings } from "./settings";
import type { TalliedDay } from "./statistics";
import { type Today, todayAt } from "./study-day";
import { moreOn, type StudyQuery } from "./study-query";
import { addLog, NO_ANSWERS, type Tally } from "./tally";

export type CardInRound = QueueCard & RatedCard;

/** Drops a card's content, and keeps what the queue needs to count it. */
export function withoutContent({ key, status, noteId, siblingDay }: CardInRound): CardInRound {
  return { key, status, noteId, siblingDay };
}

/** What the server sent to the review page. */
interface RoundInput<Card> {
  cards: Card[];
  days: TalliedDay[];
  settings: LocalSettings;
  query: StudyQuery;
}

/** One thing that the learner does to a card, which one Undo takes back. */
export interface Move {
  actions: LearnerAction[];
  message: string;
}

/** A move that has been recorded. */
export interface Step extends Move {
  cardKey: string;
  eventIds: string[];
}

export interface Round {
  steps: Step[];
  /** How many of the last steps can be undone. */
  undoable: number;
  /** Rises with every step and undo, so that a card that is shown twice in a row starts with its answer hidden. */
  turn: number;
  message: string;
  shownKey: string | null;
  previous: Pick<CardInRound, "key" | "noteId"> | null;
}

export const NEW_ROUND: Round = { steps: [], undoable: 0, turn: 0, message: "", shownKey: null, previous: null };

const MAX_UNDO_STEPS = 30;

const COMMAND_MESSAGES = {
  bury: "Buried until tomorrow.",
  suspend: "Suspended. It is not shown again until you unsuspend it under Decks.",
  reset: "Reset. It starts again as a new card.",
};

export type CardCommand = keyof typeof COMMAND_MESSAGES;

export interface Remaining<Card> {
  today: Today;
  /** All the round's cards, due or not, brought up to date. */
  cards: Card[];
  queue: Queue<Card>;
  /** How many of today's cards went past the limits. */
  pastLimits: number;
}

/** What is left to study at `nowMs`. Events that the server had already counted are ignored. */
export function remaining<Card extends CardInRound>(
  { cards: sent, days, settings, query }: RoundInput<Card>,
  events: CardEvent[],
  nowMs: number,
): Remaining<Card> {
  const today = todayAt(nowMs, settings);
  const logs = groupBy(events, ({ cardKey }) => cardKey);
  const tallies = new Map<number, Tally>(days.map((tally) => [tally.day, { ...tally }]));
  const cards = sent.map((card) => {
    const since = logs.get(card.key)?.filter(({ atMs }) => atMs > card.status.lastEventMs);
    if (!since) return card;
    addLog(tallies, since, 1, card.status);
    return { ...card, status: replay(since, card.status) };
  });
  const done = tallies.get(today.day) ?? NO_ANSWERS;
  const queue = buildQueue(cards, today, allowanceFor(settings, done, moreOn(today.day, query)));
  return { today, cards, queue, pastLimits: pastLimits(settings, done) };
}

/** The card on screen stays when another falls due. A card follows itself or a sibling only if there is no other. */
export function cardToShow<Card extends CardInRound>({ shownKey, previous }: Round, due: Card[]): Card | undefined {
  const others = due.filter(({ key }) => key !== previous?.key);
  return (
    due.find(({ key }) => key === shownKey) ??
    others.find(({ noteId }) => !noteId || noteId !== previous?.noteId) ??
    others[0] ??
    due[0]
  );
}

export function ratingMove(
  card: RatedCard,
  settings: LocalSettings,
  rating: Rating,
  times: AnswerTimes,
  nowMs: number,
): Move {
  const { actions, isLeech } = answerCard(card, settings, rating, times, nowMs);
  const advice = settings.suspendLeeches
    ? "It has been suspended"
    : "Rewording it usually helps more than repeating it";
  return { actions, message: isLeech ? `That card is a leech: you keep forgetting it. ${advice}.` : "" };
}

export function commandMove(kind: CardCommand, today: Today): Move {
  return { actions: [kind === "bury" ? { kind, untilMs: today.endMs } : { kind }], message: COMMAND_MESSAGES[kind] };
}

export function afterMove(round: Round, { key, noteId }: CardInRound, move: Move, eventIds: string[]): Round {
  return {
    steps: [...round.steps, { ...move, cardKey: key, eventIds }],
    undoable: Math.min(round.undoable + 1, MAX_UNDO_STEPS),
    turn: round.turn + 1,
    message: move.message,
    shownKey: null,
    previous: { key, noteId },
  };
}

/** Takes back the last step, and shows its card again. Null if there is nothing to undo, or the card is gone. */
export function undoStep<Card extends CardInRound>(
  { steps, undoable, turn, previous }: Round,
  cards: Card[],
): { round: Round; card: Card; actions: LearnerAction[] } | null {
  const step = steps.at(-1);
  const card = cards.find(({ key }) => key === step?.cardKey);
  if (!step || !card || undoable === 0) return null;
  return {
    round: {
      steps: steps.slice(0, -1),
      undoable: undoable - 1,
      turn: turn + 1,
      message: "Undone.",
      shownKey: card.key,
      previous,
    },
    card,
    actions: step.eventIds.map((targetId) => ({ kind: "undo", targetId })),
  };
}
