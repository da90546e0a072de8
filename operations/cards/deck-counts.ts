import { isWithin, withParents } from "@/engine/decks/names";
import { groupBy } from "@/engine/group";
import { type Allowance, buildQueue } from "@/engine/review/queue";
import type { Today } from "@/engine/review/study-day";
import type { Deck } from "@/prisma/store/cards/decks";
import type { DeckCounts, Schedules } from "@/prisma/store/cards/schedules";

export const NO_CARDS: DeckCounts = { total: 0, new: 0, learning: 0, review: 0 };

/** By deck id, what studying the deck and all below it would serve now. */
export async function countDecks(
  schedules: Schedules,
  decks: Deck[],
  today: Today,
  allowance: Allowance,
): Promise<Map<string, DeckCounts>> {
  // `newBehindReview` counts notes whose new card is served only if the limit holds their review back.
  const byName = new Map(decks.map((deck) => [deck.name, { deck, ...NO_CARDS, newBehindReview: 0 }]));
  const ancestorsOf = new Map(
    decks.map(({ id, name }) => [id, withParents(name).flatMap((parent) => byName.get(parent) ?? [])]),
  );

  for (const [deckId, counts] of await schedules.countsByDeck(today, allowance.burySiblings))
    for (const ancestor of ancestorsOf.get(deckId) ?? [])
      for (const kind of ["total", "new", "learning", "review"] as const) ancestor[kind] += counts[kind];

  for (const { notes, cards } of allowance.burySiblings ? await schedules.siblingGroups(today) : []) {
    const pairs = cards.flatMap(({ deckId, kind }) =>
      (ancestorsOf.get(deckId) ?? []).map((ancestor) => ({ ancestor, kind })),
    );
    for (const [ancestor, siblings] of groupBy(pairs, ({ ancestor }) => ancestor)) {
      const count = (wanted: string): number => siblings.filter(({ kind }) => kind === wanted).length;
      ancestor.review -= notes * count("review");
      ancestor.new -= notes * count("new");
      if (count("learning") > 0) continue;
      ancestor[count("review") > 0 ? "review" : "new"] += notes;
      if (count("review") > 0 && count("new") > 0) ancestor.newBehindReview += notes;
    }
  }

  const served = new Map<string, DeckCounts>();
  for (const { deck, newBehindReview, ...counts } of byName.values()) {
    if (allowance.review === 0) {
      counts.new += newBehindReview;
    } else if (newBehindReview > 0 && counts.review > allowance.review && counts.new < allowance.new) {
      // It depends on which reviews the limit lets through.
      const deckIds = decks.filter(({ name }) => isWithin(name, deck.name)).map(({ id }) => id);
      counts.new = buildQueue(await schedules.candidates({ deckIds }, today, allowance), today, allowance).counts.new;
    }
    served.set(deck.id, {
      ...counts,
      new: Math.min(counts.new, allowance.new),
      review: Math.min(counts.review, allowance.review),
    });
  }
  return served;
}
