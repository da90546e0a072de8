import type Libsql from "libsql";
import { LruCache } from "@/engine/lru-cache";
import type { QueryResult } from "./connection";

/** Of SQL and its last values, which a statement keeps in memory. */
const MAX_CHARACTERS = { all: 400_000, each: 20_000 };

type Prepared = Pick<QueryResult, "columns" | "columnTypes"> & { statement: Libsql.Statement };

const lengthOf = (value: unknown): number =>
  typeof value === "string" || value instanceof Uint8Array ? value.length : 1;

function toLibsql(value: unknown): unknown {
  if (value instanceof ArrayBuffer) return Buffer.from(value);
  return typeof value === "boolean" ? Number(value) : value;
}

/** Prisma's adapter knows a blob only as an ArrayBuffer. */
const fromLibsql = (value: unknown): unknown => (value instanceof Uint8Array ? new Uint8Array(value).buffer : value);

/**
 * Runs queries, and prepares each only once. libsql's own client compiles a statement for every query, and the native
 * memory that this takes is freed only by a full garbage collection.
 */
export class StatementCache {
  private readonly cache = new LruCache<Prepared>(MAX_CHARACTERS.all);

  constructor(private readonly database: Libsql.Database) {}

  query(sql: string, args: unknown[]): QueryResult {
    const prepared = this.cache.get(sql) ?? this.prepare(sql);
    const { statement, columns, columnTypes } = prepared;
    const values = args.map(toLibsql);
    // A statement that fails is not used again.
    this.cache.delete(sql);
    const rows = columns.length > 0 ? (statement.all(values) as unknown[][]).map((row) => row.map(fromLibsql)) : [];
    const rowsAffected = columns.length > 0 ? 0 : statement.run(values).changes;
    const size = values.reduce((sum: number, value) => sum + lengthOf(value), sql.length);
    if (size <= MAX_CHARACTERS.each) this.cache.set(sql, prepared, size);
    return { columns, columnTypes, rows, rowsAffected };
  }

  private prepare(sql: string): Prepared {
    const statement = this.database.prepare(sql);
    const columns = statement.columns();
    if (columns.length > 0) statement.raw();
    return { statement, columns: columns.map(({ name }) => name), columnTypes: columns.map(({ type }) => type ?? "") };
  }
}
