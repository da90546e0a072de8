import type { BulkAction, CardSearch, Undo } from "@/engine/decks/actions";
import { foldForSearch, searchWords } from "@/engine/decks/names";
import { isOwnDeck } from "@/engine/review/card-keys";
import { reviewsDueBeforeMs } from "@/engine/review/queue";
import { CARD_STATES, LEARN_AHEAD_MS } from "@/engine/review/schedule";
import { PAGE_SIZE } from "@/engine/review/sizes";
import type { Today } from "@/engine/review/study-day";
import type { Prisma } from "../../generated/sqlite/client";
import type { UserScope } from "../database/connection";
import { applyBulkAction, type BulkResult, undoAction } from "./bulk-actions";
import { Decks } from "./decks";
import { loadCards } from "./log";
import { type StoredCard, toStoredCard } from "./rows";
import { type CardScope, inScope } from "./scope";

/** What a search needs that the database does not hold. */
export interface SearchContext {
  today: Today;
  leechLapses: number;
  /** The text of each served course card, by its key. */
  courseCards: Map<string, string>;
}

const SORTED_BY = { key: true, position: true, state: true, dueMs: true, lapses: true, difficulty: true } as const;
type Sorted = Prisma.CardGetPayload<{ select: typeof SORTED_BY }>;

const stateRank = ({ state }: Sorted): number => (state ? CARD_STATES.indexOf(state) : CARD_STATES.length);

/** Each sort order twice: for the database, and as a comparator for a search that takes several queries. */
const ORDERS: Record<CardSearch["order"], [Prisma.CardOrderByWithRelationInput[], (a: Sorted, b: Sorted) => number]> = {
  added: [[{ position: "desc" }], (a, b) => b.position - a.position],
  due: [
    [{ state: { sort: "asc", nulls: "last" } }, { dueMs: "asc" }],
    (a, b) => stateRank(a) - stateRank(b) || a.dueMs - b.dueMs,
  ],
  lapses: [[{ lapses: "desc" }], (a, b) => b.lapses - a.lapses],
  difficulty: [[{ difficulty: "desc" }], (a, b) => b.difficulty - a.difficulty],
};

/** Card search and bulk actions. */
export class CardBrowser {
  constructor(private readonly scope: UserScope) {}

  /** A deck or a tag includes its descendants. */
  async scopeOf({ deck, tag }: { deck: string; tag: string }): Promise<CardScope> {
    const subtree = async (): Promise<string[]> =>
      isOwnDeck(deck) ? (await new Decks(this.scope).subtree(deck)).map(({ id }) => id) : [deck];
    return { deckIds: deck ? await subtree() : undefined, tag: tag || undefined };
  }

  async find(
    search: CardSearch,
    context: SearchContext,
    page: number,
  ): Promise<{ total: number; cards: StoredCard[] }> {
    const { db, userId } = this.scope;
    const parts = await this.conditions(search, context);
    const [order, compare] = ORDERS[search.order];
    const skip = page * PAGE_SIZE;
    if (parts.length > 1) {
      const all = await Promise.all(parts.map((where) => db.card.findMany({ where, select: SORTED_BY })));
      const sorted = all.flat().sort((a, b) => compare(a, b) || (a.key < b.key ? -1 : 1));
      const keys = sorted.slice(skip, skip + PAGE_SIZE).map(({ key }) => key);
      const cards = await loadCards(db, userId, keys);
      return { total: sorted.length, cards: keys.flatMap((key) => cards.get(key) ?? []) };
    }
    const [where] = parts;
    const rows = await db.card.findMany({ where, orderBy: [...order, { key: "asc" }], skip, take: PAGE_SIZE });
    const isAll = page === 0 && rows.length < PAGE_SIZE;
    return { total: isAll ? rows.length : await db.card.count({ where }), cards: rows.map(toStoredCard) };
  }

  async keysOf(search: CardSearch, context: SearchContext): Promise<string[]> {
    const parts = await this.conditions(search, context);
    const found = await Promise.all(
      parts.map((where) => this.scope.db.card.findMany({ where, select: { key: true } })),
    );
    return found.flat().map(({ key }) => key);
  }

  act(keys: string[], action: BulkAction, today: Today): Promise<BulkResult> {
    return applyBulkAction(this.scope, keys, action, today);
  }

  undo(undo: Undo, nowMs: number): Promise<void> {
    return undoAction(this.scope, undo, nowMs);
  }

  private async conditions(search: CardSearch, context: SearchContext): Promise<Prisma.CardWhereInput[]> {
    const { today, leechLapses, courseCards } = context;
    const terms = searchWords(search.q);
    const courseKeys = [...courseCards]
      .filter(([, text]) => terms.length === 0 || terms.every((term) => foldForSearch(text).includes(term)))
      .map(([key]) => key);
    const ofNotes =
      terms.length > 0
        ? { note: { AND: terms.map((term) => ({ search: { contains: term } })) } }
        : { noteId: { not: null } };
    const shown: Record<NonNullable<CardSearch["show"]>, Prisma.CardWhereInput> = {
      due: {
        OR: [
          { pile: "review", dueMs: { lt: reviewsDueBeforeMs(today) } },
          { pile: "learning", dueMs: { lte: today.nowMs + LEARN_AHEAD_MS } },
        ],
      },
      new: { pile: "new" },
      learning: { pile: "learning" },
      review: { pile: "review" },
      suspended: { pile: "suspended" },
      buried: { isRemoved: false, buriedUntilMs: { gt: today.nowMs } },
      leech: { isRemoved: false, lapses: { gte: leechLapses } },
      deleted: { pile: "removed", note: { deletedMs: { not: null } } },
    };
    return inScope(this.scope, await this.scopeOf(search)).map((part) => ({
      AND: [
        part,
        search.show ? shown[search.show] : { pile: { notIn: ["removed", "unmet"] } },
        { OR: [ofNotes, { key: { in: courseKeys } }] },
      ],
    }));
  }
}
