import { groupBy } from "../group";
import { type CardEvent, replay } from "../review/log";
import type { CardInRound } from "../review/round";
import type { TalliedDay } from "../review/statistics";
import { addLog, type Tally } from "../review/tally";

export interface Week<Card> {
  cards: Card[];
  days: TalliedDay[];
}

/** Brings kept cards and the daily counts up to date. Events that they already include are ignored. */
export function weekAfter<Card extends CardInRound>(kept: Week<Card>, events: CardEvent[]): Week<Card> {
  const logs = groupBy([...new Map(events.map((event) => [event.id, event])).values()], ({ cardKey }) => cardKey);
  const tallies = new Map<number, Tally>(kept.days.map((tally) => [tally.day, { ...tally }]));
  const cards = kept.cards.map((card) => {
    const since = logs.get(card.key)?.filter(({ atMs }) => atMs > card.status.lastEventMs) ?? [];
    addLog(tallies, since, 1, card.status);
    return since.length > 0 ? { ...card, status: replay(since, card.status) } : card;
  });
  const byNote = groupBy(cards, ({ noteId }) => noteId);
  return {
    cards: cards.map((card) => {
      const siblings = card.noteId ? (byNote.get(card.noteId) ?? []).filter((other) => other !== card) : [];
      return { ...card, siblingDay: Math.max(card.siblingDay, ...siblings.map(({ status }) => status.reviewedDay)) };
    }),
    days: [...tallies].map(([day, tally]) => ({ ...tally, day })),
  };
}
