import { type Allowance, buildQueue, kindOf, type Queue, type QueueCard, type QueueKind } from "./queue";
import { ROUND_SIZE } from "./sizes";
import type { Today } from "./study-day";

export interface Selection<Card> {
  /** One round's due cards, and a few more, because the page decides what is due by its own clock. */
  cards: Card[];
  /** One card of each kind that was left out, so that the page knows what is still due and what comes next. */
  unloaded: Card[];
  /** By the server's clock, and no longer than one round. */
  queue: Queue<Card>;
  /** More cards are due than fit into one round. */
  isTruncated: boolean;
}

const KINDS = ["learning", "review", "new"] as const;
/** Fewer than for notes, because a course's card may be a whole exercise to render. */
const SPARE_NEW_COURSE_CARDS = 2;

/** Chooses the cards that the review page is sent. Practice takes those that are due soonest, whatever the limits. */
export function selectCards<Card extends QueueCard>(
  sources: Card[][],
  today: Today,
  allowance: Allowance,
  isPractice = false,
): Selection<Card> {
  const all = interleave(sources).filter(({ status }) => !status.isSuspended);
  const queue = buildQueue(all, today, allowance);
  const queued = new Set(queue.cards);
  const round = withinRound(queue.cards);
  const rest = soonestFirst(all.filter((card) => !queued.has(card)));
  const unlimited = buildQueue(all, today, { ...allowance, new: Infinity, review: Infinity }).cards;

  const overflow = queue.cards.filter((card) => !round.includes(card));
  const overLimit = unlimited.filter((card) => !queued.has(card));
  const unloaded = new Set([
    ...firstOfEachKind(overflow),
    ...firstOfEachKind(overLimit),
    ...ofKind(rest, "review").slice(ROUND_SIZE.upcoming, ROUND_SIZE.upcoming + 1),
  ]);
  const newCards = ofKind(rest, "new");
  const spare = [
    ...ofKind(rest, "learning"),
    ...ofKind(rest, "review").slice(0, ROUND_SIZE.upcoming),
    ...newCards.filter(({ noteId }) => noteId).slice(0, ROUND_SIZE.upcoming),
    ...newCards.filter(({ noteId }) => !noteId).slice(0, SPARE_NEW_COURSE_CARDS),
  ].filter((card) => !unloaded.has(card));
  return {
    cards: isPractice ? soonestFirst(all).slice(0, ROUND_SIZE.practice) : [...round, ...spare],
    unloaded: [...unloaded],
    queue: { ...queue, cards: round },
    isTruncated: overflow.length > 0,
  };
}

const ofKind = <Card extends QueueCard>(cards: Card[], kind: QueueKind): Card[] =>
  cards.filter(({ status }) => kindOf(status.schedule) === kind);

const firstOfEachKind = <Card extends QueueCard>(cards: Card[]): Card[] =>
  KINDS.flatMap((kind) => ofKind(cards, kind).slice(0, 1));

function withinRound<Card extends QueueCard>(cards: Card[]): Card[] {
  const room = { ...ROUND_SIZE };
  return cards.filter(({ status }) => room[kindOf(status.schedule)]-- > 0);
}

function soonestFirst<Card extends QueueCard>(cards: Card[]): Card[] {
  const dueMs = ({ status }: Card): number => status.schedule?.dueMs ?? Number.MAX_VALUE;
  return cards.toSorted((a, b) => dueMs(a) - dueMs(b));
}

/** New cards come from each source in turn, so that a large deck does not keep the others waiting. */
function interleave<Card extends QueueCard>(sources: Card[][]): Card[] {
  const ranked = sources.flatMap((cards) => {
    let turn = 0;
    return cards.map((card) => ({ card, turn: card.status.schedule ? 0 : turn++ }));
  });
  return ranked.sort((a, b) => a.turn - b.turn).map(({ card }) => card);
}
