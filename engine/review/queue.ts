import type { CardStatus } from "./log";
import { DAY_MS, formatDuration, LEARN_AHEAD_MS, type Schedule } from "./schedule";
import type { Settings } from "./settings";
import type { Today } from "./study-day";
import type { Tally } from "./tally";

export interface QueueCard {
  status: CardStatus;
  /** Cards of one note are siblings. A course's card has none. */
  noteId: string | null;
  /** The last study day on which a sibling was reviewed. */
  siblingDay: number;
}

export type QueueKind = "new" | "learning" | "review";
export type QueueCounts = Record<QueueKind, number>;

/** What is left of today's limits. */
export interface Allowance {
  new: number;
  review: number;
  /** Cards of either kind beyond the limits, from Study 10 more. */
  extra?: number;
  burySiblings: boolean;
}

export interface Queue<Card> {
  cards: Card[];
  counts: QueueCounts;
  /** Why due cards are held back today: a daily limit, a sibling, or burying. */
  held: Set<"new" | "review" | "sibling" | "buried">;
  /** When the first of the other cards can be shown. */
  nextMs: number | null;
}

/** How many of today's cards went past the limits. */
export function pastLimits({ newPerDay, reviewsPerDay }: Settings, { newCards, young, mature }: Tally): number {
  return Math.max(newCards - newPerDay, 0) + Math.max(young + mature - reviewsPerDay, 0);
}

/** `more` is how many cards today may go past the limits, those already answered included. */
export function allowanceFor(settings: Settings, done: Tally, more = 0): Required<Allowance> {
  return {
    new: Math.max(settings.newPerDay - done.newCards, 0),
    review: Math.max(settings.reviewsPerDay - done.young - done.mature, 0),
    extra: Math.max(more - pastLimits(settings, done), 0),
    burySiblings: settings.burySiblings,
  };
}

/** A review belongs to the day whose start is nearest, so that a new time zone or start hour splits no day. */
export const reviewsDueBeforeMs = ({ startMs }: Today): number => startMs + DAY_MS / 2;

/** Whether a round that starts now would reach the card. */
export function isDue({ state, dueMs }: Schedule, today: Today): boolean {
  return state === "review" ? dueMs < reviewsDueBeforeMs(today) : dueMs <= today.nowMs + LEARN_AHEAD_MS;
}

/** Counted in study days, as the rating buttons count, whatever the time of day. */
export function formatDueIn({ state, dueMs }: Schedule, today: Today): string {
  return formatDuration(state === "review" ? daysUntil(dueMs, today) * DAY_MS : dueMs - today.nowMs);
}

/** The wait for a queue's next card: in hours if it is under a day, and otherwise in study days. */
export function formatWait(nextMs: number, today: Today): string {
  const waitMs = nextMs - today.nowMs;
  return formatDuration(waitMs < DAY_MS ? waitMs : daysUntil(nextMs, today) * DAY_MS);
}

/** Null if no card is scheduled. A review that the daily limit holds back is already due, so it "comes up". */
export function describeWait({ nextMs, held }: Queue<unknown>, today: Today): string | null {
  if (nextMs === null) return null;
  return `The next card ${held.has("review") ? "comes up" : "is due"} in ${formatWait(nextMs, today)}.`;
}

const daysUntil = (atMs: number, { clockStartMs, endMs }: Today): number =>
  atMs <= endMs ? 1 : Math.max(Math.round((atMs - clockStartMs) / DAY_MS), 1);

export function kindOf(schedule: Schedule | null): QueueKind {
  if (!schedule) return "new";
  return schedule.state === "review" ? "review" : "learning";
}

/** Learning cards whose step is over, then reviews, then new cards as given, then nearly due learning cards. */
export function buildQueue<Card extends QueueCard>(all: Card[], today: Today, allowance: Allowance): Queue<Card> {
  const queue: Queue<Card> = { cards: [], counts: { new: 0, learning: 0, review: 0 }, held: new Set(), nextMs: null };
  const showLater = (atMs: number): void => {
    queue.nextMs = Math.min(queue.nextMs ?? atMs, atMs);
  };
  const rank = ({ status: { schedule } }: Card): number => {
    if (!schedule) return 2;
    if (schedule.state === "review") return 1;
    return schedule.dueMs <= today.nowMs ? 0 : 3;
  };
  const dueMs = ({ status }: Card): number => status.schedule?.dueMs ?? 0;

  const seenToday = new Map<string | null, Card>();
  for (const card of all) {
    const { schedule, isSuspended, reviewedDay } = card.status;
    if (reviewedDay === today.day || (kindOf(schedule) === "learning" && !isSuspended))
      seenToday.set(card.noteId, card);
  }
  let extra = allowance.extra ?? 0;
  const reasonToHold = (card: Card, kind: QueueKind): "new" | "review" | "sibling" | "buried" | null => {
    if (card.status.buriedUntilMs > today.nowMs) return "buried";
    if (kind === "learning") return null;
    const followsSibling = card.siblingDay === today.day || (seenToday.get(card.noteId) ?? card) !== card;
    if (allowance.burySiblings && card.noteId && followsSibling) return "sibling";
    return queue.counts[kind] >= allowance[kind] && extra === 0 ? kind : null;
  };

  for (const card of all.toSorted((a, b) => rank(a) - rank(b) || dueMs(a) - dueMs(b))) {
    const { schedule, isSuspended } = card.status;
    if (isSuspended) continue;
    const kind = kindOf(schedule);
    const reason = reasonToHold(card, kind);
    if (schedule && !isDue(schedule, today)) {
      showLater(kind === "review" ? Math.max(schedule.dueMs, today.endMs) : schedule.dueMs);
    } else if (reason) {
      queue.held.add(reason);
      showLater(today.endMs);
    } else {
      if (kind !== "learning" && queue.counts[kind] >= allowance[kind]) extra--;
      queue.cards.push(card);
      queue.counts[kind]++;
      if (!seenToday.has(card.noteId)) seenToday.set(card.noteId, card);
    }
  }
  return queue;
}
