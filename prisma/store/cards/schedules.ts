import type { CardEvent, CardStatus } from "@/engine/review/log";
import { type Allowance, type QueueCounts, type QueueKind, reviewsDueBeforeMs } from "@/engine/review/queue";
import { LEARN_AHEAD_MS } from "@/engine/review/schedule";
import { ROUND_SIZE } from "@/engine/review/sizes";
import type { TalliedDay } from "@/engine/review/statistics";
import type { Today } from "@/engine/review/study-day";
import type { Prisma } from "../../generated/sqlite/client";
import { sql } from "../database/bulk";
import type { UserScope } from "../database/connection";
import { loadCards, loadLogs } from "./log";
import { type StoredCard, toStoredCard } from "./rows";
import { type CardScope, inScope } from "./scope";

export type DeckCounts = QueueCounts & { total: number };

/** Notes that have several cards waiting, in the same decks and piles. */
interface SiblingGroup {
  notes: number;
  cards: { deckId: string; kind: QueueKind }[];
}

/**
 * The scheduling state of the learner's cards. Building a round reads a bounded number of rows, however many cards
 * there are.
 */
export class Schedules {
  constructor(private readonly scope: UserScope) {}

  cards(keys: string[]): Promise<Map<string, StoredCard>> {
    return loadCards(this.scope.db, this.scope.userId, keys);
  }

  async statuses(keys: string[]): Promise<Map<string, CardStatus>> {
    return new Map([...(await this.cards(keys))].map(([key, { status }]) => [key, status]));
  }

  logs(keys: string[]): Promise<Map<string, CardEvent[]>> {
    return loadLogs(this.scope.db, this.scope.userId, keys);
  }

  /** The course cards that have a row, whether or not the course is still served. */
  async courseStatuses(): Promise<Map<string, CardStatus>> {
    const rows = await this.scope.db.card.findMany({ where: { userId: this.scope.userId, noteId: null } });
    return new Map(rows.map((row) => [row.key, toStoredCard(row).status]));
  }

  days(fromDay = 0): Promise<TalliedDay[]> {
    const { db, userId } = this.scope;
    return db.studyDay.findMany({ where: { userId, day: { gte: fromDay } }, omit: { userId: true } });
  }

  /** The cards of notes that a round could reach, and a few beyond, from which the page tells what comes next. */
  async candidates(scope: CardScope, today: Today, allowance: Allowance): Promise<StoredCard[]> {
    const { free, review } = this.conditions(today, allowance.burySiblings);
    const cards = await this.soonest(scope, { pile: "learning" }, ROUND_SIZE.learning + 1);
    const otherNotes = (): Prisma.CardWhereInput =>
      allowance.burySiblings ? { noteId: { notIn: cards.flatMap(({ noteId }) => noteId ?? []) } } : {};
    const otherCards = (): Prisma.CardWhereInput => ({ key: { notIn: cards.map(({ key }) => key) } });
    const waiting = { review, new: { pile: "new", ...free } } satisfies Record<string, Prisma.CardWhereInput>;
    let extra = allowance.extra ?? 0;
    for (const kind of ["review", "new"] as const) {
      const before = cards.length;
      let wanted = Math.min(allowance[kind] + extra, ROUND_SIZE[kind]);
      while (wanted > 0) {
        const found = await this.soonest(scope, { ...waiting[kind], ...otherNotes() }, wanted);
        const distinct = found.filter(
          (card) => !allowance.burySiblings || card === found.find(({ noteId }) => noteId === card.noteId),
        );
        cards.push(...distinct);
        wanted = found.length === wanted ? wanted - distinct.length : 0;
      }
      extra -= Math.max(cards.length - before - allowance[kind], 0);
    }
    // One card of each kind that only a limit holds back, and then those that come next for any reason.
    const others = { ...otherNotes(), ...otherCards() };
    for (const where of Object.values(waiting)) cards.push(...(await this.soonest(scope, { ...where, ...others }, 1)));
    cards.push(...(await this.soonest(scope, { pile: "review", ...otherCards() }, ROUND_SIZE.upcoming + 1)));
    cards.push(...(await this.soonest(scope, { pile: "new", ...otherCards() }, 1)));
    return cards;
  }

  /** The first cards of a pile, whatever holds them back today. */
  upcoming(scope: CardScope, pile: QueueKind, beforeMs: number | undefined, take: number): Promise<StoredCard[]> {
    return this.soonest(scope, { pile, dueMs: { lt: beforeMs } }, take);
  }

  /** For practising ahead: what falls due first, and then what is new. */
  async forPractice(scope: CardScope): Promise<StoredCard[]> {
    const piles = (["learning", "review", "new"] as const).map((pile) =>
      this.soonest(scope, { pile }, ROUND_SIZE.practice),
    );
    return (await Promise.all(piles)).flat();
  }

  /** By deck, without the daily limits. A deck's counts leave out its children's. */
  async countsByDeck(today: Today, burySiblings: boolean): Promise<Map<string, DeckCounts>> {
    const { db, userId } = this.scope;
    const { free, review } = this.conditions(today, burySiblings);
    const learning = { dueMs: { lte: today.nowMs + LEARN_AHEAD_MS }, buriedUntilMs: free.buriedUntilMs };
    const wheres: [keyof DeckCounts, Prisma.CardWhereInput][] = [
      ["total", { pile: { not: "removed" } }],
      ["new", { pile: "new", ...free }],
      ["learning", { pile: "learning", ...learning }],
      ["review", review],
    ];
    const counts = new Map<string, DeckCounts>();
    for (const [kind, where] of wheres) {
      const groups = await db.card.groupBy({ by: ["deckId"], where: { userId, ...where }, _count: true });
      for (const { deckId, _count } of groups)
        counts.set(deckId, { total: 0, new: 0, learning: 0, review: 0, ...counts.get(deckId), [kind]: _count });
    }
    return counts;
  }

  /** The cards that `countsByDeck` counts although a sibling may come first. Any learning card comes first. */
  async siblingGroups(today: Today): Promise<SiblingGroup[]> {
    const { db, userId, dialect } = this.scope;
    const join = dialect === "sqlite" ? "group_concat" : "string_agg";
    const query = `
      SELECT "cards", COUNT(*) AS "notes" FROM (
        SELECT ${join}(CAST("pile" AS TEXT) || ' ' || "deckId", ',') AS "cards" FROM "Card"
        WHERE "userId" = ? AND "noteId" IS NOT NULL AND ("pile" = 'learning' OR (
          "buriedUntilMs" <= ? AND "siblingDay" <> ?
          AND ("pile" = 'new' OR ("pile" = 'review' AND "dueMs" < ?))
        ))
        GROUP BY "noteId" HAVING COUNT(*) > 1
      ) AS "waiting" GROUP BY "cards"`;
    const values = [userId, today.nowMs, today.day, reviewsDueBeforeMs(today)];
    const rows = await db.$queryRaw<{ cards: string; notes: bigint }[]>(...sql(query, values));
    return rows.map(({ cards, notes }) => ({
      notes: Number(notes),
      cards: cards.split(",").map((card) => {
        const [kind, deckId = ""] = card.split(" ");
        return { kind: kind as QueueKind, deckId };
      }),
    }));
  }

  private conditions(today: Today, burySiblings: boolean): Record<"free" | "review", Prisma.CardWhereInput> {
    const free = { buriedUntilMs: { lte: today.nowMs }, ...(burySiblings && { siblingDay: { not: today.day } }) };
    return { free, review: { pile: "review", dueMs: { lt: reviewsDueBeforeMs(today) }, ...free } };
  }

  private async soonest(scope: CardScope, where: Prisma.CardWhereInput, take: number): Promise<StoredCard[]> {
    const found = [];
    for (const part of inScope(this.scope, scope))
      found.push(
        ...(await this.scope.db.card.findMany({
          where: { AND: [part, { noteId: { not: null } }, where] },
          orderBy: { dueMs: "asc" },
          take,
        })),
      );
    return found
      .sort((a, b) => a.dueMs - b.dueMs)
      .slice(0, take)
      .map(toStoredCard);
  }
}
