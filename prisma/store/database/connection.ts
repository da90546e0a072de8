import { groupBy } from "@/engine/group";
import type { Prisma, PrismaClient } from "../../generated/sqlite/client";

export type Database = PrismaClient;
export type Transaction = Prisma.TransactionClient;
export type Dialect = "sqlite" | "postgresql";

export interface Column {
  name: string;
  kind: "plain" | "boolean" | "instant" | "bytes";
}

export interface Table {
  name: string;
  columns: Column[];
}

/** What Prisma's SQLite adapter reads of a result. */
export interface QueryResult {
  columns: string[];
  /** As declared. Empty for an expression. */
  columnTypes: string[];
  rows: unknown[][];
  rowsAffected: number;
}

/** One connection beneath Prisma, for work that must not depend on today's models: migrations and backups. */
export interface Driver {
  dialect: Dialect;
  /** The placeholders are `$1`, `$2` and so on. */
  rows(sql: string, values?: unknown[]): Promise<unknown[][]>;
  /** For more rows than fit in memory. Only inside a transaction. */
  stream(sql: string, values: unknown[], batchSize: number): AsyncIterable<unknown[]>;
  script(sql: string): Promise<void>;
  /** A read sees one snapshot. A write or a migration blocks other writers. */
  transaction<Result>(mode: "read" | "write" | "migrate", work: () => Promise<Result>): Promise<Result>;
  /** Parents first. */
  tables(): Promise<Table[]>;
  close(): Promise<void>;
}

interface WriteOptions {
  /** Writes with the same lock run one at a time, across all servers. */
  lock: string;
  isLong?: boolean;
}

export interface Connection {
  dialect: Dialect;
  db: Database;
  /** All of the work is stored, or none. */
  write<Result>(options: WriteOptions, work: (transaction: Transaction) => Promise<Result>): Promise<Result>;
  recentError(): string | null;
  /** True if the database is known to refuse every write, as a standby does. */
  isReadOnly(): Promise<boolean>;
  openDriver(): Promise<Driver>;
  close(): Promise<void>;
}

/** Database access for one user. */
export interface UserScope {
  dialect: Dialect;
  db: Database;
  userId: string;
  write<Result>(work: (transaction: Transaction) => Promise<Result>, isLong?: boolean): Promise<Result>;
}

export const transactionLimits = (isLong = false): { maxWait: number; timeout: number } => ({
  maxWait: 30_000,
  timeout: isLong ? 6 * 3_600_000 : 30_000,
});

/**
 * Sorts tables by their foreign keys. `columns` has rows of [table, column, type], and `parents` of [child, parent].
 */
export function parentsFirst(
  columns: unknown[][],
  kinds: Record<string, Column["kind"]>,
  parents: unknown[][],
): Table[] {
  const depthOf = (name: unknown): number =>
    Math.max(
      0,
      ...parents.flatMap(([child, parent]) => (child === name && parent !== name ? depthOf(parent) + 1 : [])),
    );
  return [...groupBy(columns, ([table]) => String(table))]
    .map(([name, own]) => ({
      name,
      columns: own.map(([, column, type]) => ({ name: String(column), kind: kinds[String(type)] ?? "plain" })),
    }))
    .sort((a, b) => depthOf(a.name) - depthOf(b.name) || (a.name < b.name ? -1 : 1));
}
