import type { Prisma } from "../../generated/sqlite/client";
import { findInBatches, inBatches } from "./batches";
import type { Transaction } from "./connection";

const VALUES_PER_STATEMENT = 4000;

export const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/**
 * The arguments of `$queryRaw` or `$executeRaw` for SQL that is built at run time, with `?` for each value.
 * `Prisma.raw` would import the server's generated client.
 */
export function sql(text: string, values: unknown[]): [TemplateStringsArray, ...unknown[]] {
  const parts = text.split("?");
  return [Object.assign(parts, { raw: parts }), ...values];
}

export const placeholders = (count: number): string => `(${Array(count).fill("?")})`;

/** A user's rows whose `column` is one of `values`. Prisma's `findMany` takes several times as long to find a few. */
export function findRows<Row>(
  db: Transaction,
  table: Prisma.ModelName,
  userId: string,
  column: keyof Row & string,
  values: string[],
): Promise<Row[]> {
  const start = `SELECT * FROM ${quoted(table)} WHERE "userId" = ? AND ${quoted(column)} IN`;
  return findInBatches(values, ({ in: batch }) =>
    db.$queryRaw<Row[]>(...sql(`${start} ${placeholders(batch.length)}`, [userId, ...batch])),
  );
}

/**
 * Prisma has no upsert of many rows, and its `createMany` is several times slower than this.
 * A row replaces the stored one with the same `key` or, with `adds`, its values are added to the stored ones.
 * With `keepsStored`, it is dropped instead.
 */
export async function putRows<Row extends object>(
  db: Transaction,
  table: Prisma.ModelName,
  rows: Row[],
  key: (keyof Row & string)[],
  { adds = false, keepsStored = false } = {},
): Promise<void> {
  const columns = Object.keys(rows[0] ?? {}) as (keyof Row & string)[];
  const updates = columns
    .filter((column) => !keepsStored && !key.includes(column))
    .map(quoted)
    .map((column) => `${column} = ${adds ? `${quoted(table)}.${column} + ` : ""}excluded.${column}`);
  const start = `INSERT INTO ${quoted(table)} (${columns.map(quoted)}) VALUES`;
  const end = `ON CONFLICT (${key.map(quoted)}) DO ${updates.length > 0 ? `UPDATE SET ${updates}` : "NOTHING"}`;

  for await (const batch of inBatches(rows, Math.floor(VALUES_PER_STATEMENT / Math.max(columns.length, 1)))) {
    // PostgreSQL refuses to change one row twice in a statement.
    const distinct =
      updates.length > 0 && !adds
        ? [...new Map(batch.map((row) => [key.map((column) => row[column]).join("\0"), row])).values()]
        : batch;
    // `flatMap` is slow for the millions of values in an import or a merge.
    const values: unknown[] = [];
    for (const row of distinct) for (const column of columns) values.push(row[column]);
    const tuples = Array(distinct.length).fill(placeholders(columns.length));
    await db.$executeRaw(...sql(`${start} ${tuples} ${end}`, values));
  }
}
