import { MATURE_DAYS } from "@/engine/review/schedule";
import { sql } from "../database/bulk";
import type { UserScope } from "../database/connection";

export type CardStates = Record<"new" | "learning" | "young" | "mature" | "suspended", number>;

/** Counts over all of a learner's cards, made by the database. */
export class CardStatistics {
  constructor(private readonly scope: UserScope) {}

  async states(): Promise<CardStates> {
    const { db, userId } = this.scope;
    const piles = await db.card.groupBy({ by: ["pile"], where: { userId }, _count: true });
    const count = (wanted: string): number => piles.find(({ pile }) => pile === wanted)?._count ?? 0;
    const mature = await db.card.count({ where: { userId, pile: "review", intervalDays: { gte: MATURE_DAYS } } });
    const young = count("review") - mature;
    return { new: count("new"), learning: count("learning"), young, mature, suspended: count("suspended") };
  }

  /** How many started cards lie below the first bound, between each two, and from the last on. */
  async histogram(column: "dueMs" | "intervalDays" | "stability" | "difficulty", bounds: number[]): Promise<number[]> {
    // Only numbers and fixed names are written into the query.
    const cases = bounds.map((bound, index) => `WHEN "${column}" < ${Number(bound)} THEN ${index}`);
    const piles = column === "intervalDays" ? "'review'" : "'learning', 'review'";
    const query = `SELECT CASE ${cases.join(" ")} ELSE ${bounds.length} END AS bin, COUNT(*) AS cards FROM "Card"
      WHERE "userId" = ? AND "pile" IN (${piles}) GROUP BY 1`;
    const rows = await this.scope.db.$queryRaw<{ bin: bigint; cards: bigint }[]>(...sql(query, [this.scope.userId]));
    const counts = new Map(rows.map((row) => [Number(row.bin), Number(row.cards)]));
    return Array.from({ length: bounds.length + 1 }, (_, index) => counts.get(index) ?? 0);
  }
}
