import { LEVEL_SEPARATOR } from "@/engine/decks/note";
import type { Prisma } from "../../generated/sqlite/client";
import { MAX_LIST_PARAMETERS } from "../database/batches";
import type { UserScope } from "../database/connection";

/** Which of the learner's own cards to look at. With neither, all. */
export interface CardScope {
  deckIds?: string[] | undefined;
  /** Includes its descendant tags. */
  tag?: string | undefined;
}

/** Conditions that partition the scope's cards. There is only one, unless it has more decks than fit in a query. */
export function inScope({ userId, dialect }: UserScope, { deckIds, tag }: CardScope): Prisma.CardWhereInput[] {
  const where = {
    userId,
    ...(tag && { note: { tags: { some: { OR: [{ name: tag }, { name: below(tag, dialect) }] } } } }),
  };
  if (!deckIds) return [where];
  return Array.from({ length: Math.ceil(deckIds.length / MAX_LIST_PARAMETERS) || 1 }, (_, index) => ({
    ...where,
    deckId: { in: deckIds.slice(index * MAX_LIST_PARAMETERS, (index + 1) * MAX_LIST_PARAMETERS) },
  }));
}

/** SQLite's LIKE cannot be given an escape through Prisma, and PostgreSQL's order of text depends on its locale. */
function below(tag: string, dialect: UserScope["dialect"]): Prisma.StringFilter {
  const prefix = tag + LEVEL_SEPARATOR;
  return dialect === "sqlite"
    ? { gte: prefix, lt: `${prefix.slice(0, -1)};` }
    : { startsWith: prefix.replace(/[\\%_]/g, "\\$&") };
}
