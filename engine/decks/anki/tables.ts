import { fromUtf8 } from "../../bytes";
import { nextTurn } from "../../next-turn";
import type { Sqlite } from "../../platform";
import { DECK_FILE_LIMITS } from "../deck-file";
import { damaged, overLimit } from "./errors";

/** SQLite lets any column hold anything, so each is cast to what is expected. An id is text: it may pass 2^53. */
const CASTS = {
  integer: (column: string) => `ifnull(CAST(${column} AS INTEGER), 0)`,
  text: (column: string) => `ifnull(CAST(${column} AS TEXT), '')`,
  hex: (column: string) => `hex(${column})`,
};

type Columns = Record<string, keyof typeof CASTS>;
export type Row<C extends Columns> = { [Name in keyof C]: C[Name] extends "integer" ? number : string };

const MAX_ROWS: Record<string, number> = { revlog: DECK_FILE_LIMITS.reviews };
const PAGE_ROWS: Record<string, number> = { revlog: 10_000, cards: 2000 };

/**
 * Reads an untrusted database. Rows come as JSON in a blob, a page at a time, because libsql is slow for each value
 * that it returns and cannot return text that is not UTF-8. No query sorts, compares or uses an index, so
 * Anki's own `unicase` collation is never needed.
 */
export class Tables {
  private readonly names: Set<string>;

  constructor(private readonly database: Sqlite) {
    database.exec("PRAGMA query_only = ON");
    // A view or a virtual table would run the file's own SQL.
    const real = "type = 'table' AND sql LIKE 'CREATE TABLE %'";
    this.names = new Set(
      this.json<string[]>(`SELECT json_group_array(lower(name)) FROM anki.sqlite_master WHERE ${real}`),
    );
  }

  has(table: string): boolean {
    return this.names.has(table);
  }

  /** Throws if the table is over its limit. */
  count(table: string): number {
    if (!this.has(table)) throw damaged(`its table of ${table}`);
    const max = MAX_ROWS[table] ?? DECK_FILE_LIMITS.cards;
    const count = this.json<number>(`SELECT count(*) FROM (SELECT 1 FROM anki.${table} NOT INDEXED LIMIT ${max + 1})`);
    if (count <= max) return count;
    throw overLimit(`it holds more than ${max.toLocaleString("en")} ${table === "revlog" ? "reviews" : table}`);
  }

  all<const C extends Columns>(table: string, columns: C): Row<C>[] {
    this.count(table);
    return this.json(`SELECT json_group_array(${this.rowOf(table, columns)}) FROM anki.${table} NOT INDEXED`);
  }

  /** In the order of their ids, letting other work run between pages. */
  async *pages<const C extends Columns>(table: string, columns: C): AsyncGenerator<Row<C>[]> {
    const size = PAGE_ROWS[table] ?? 250;
    const row = this.rowOf(table, columns);
    let where = "";
    for (let left = this.count(table); left > 0; left -= size) {
      const page = `SELECT _rowid_ AS page_key, * FROM anki.${table} NOT INDEXED ${where} LIMIT ${size}`;
      const [last, rows] = this.json<[string, Row<C>[]]>(
        `SELECT json_array(CAST(CAST(max(page_key) AS INTEGER) AS TEXT), json_group_array(${row})) FROM (${page})`,
      );
      if (rows.length !== Math.min(left, size)) throw damaged(`its table of ${table}`);
      where = `WHERE _rowid_ > ${last}`;
      yield rows;
      await nextTurn();
    }
  }

  /** A column that is absent, as some are from other tools' files, reads as 0 or "". */
  private rowOf(table: string, columns: Columns): string {
    const stored = this.json<string[]>(
      `SELECT json_group_array(iif(hidden, '', lower(name))) FROM pragma_table_xinfo('${table}', 'anki')`,
    );
    const hasComputedColumn = stored.includes("");
    if (hasComputedColumn || !Object.keys(columns).some((name) => stored.includes(name))) {
      throw damaged(`its table of ${table}`);
    }
    const pairs = Object.entries(columns).map(
      ([name, kind]) => `'${name}', ${CASTS[kind](stored.includes(name) ? `"${name}"` : "NULL")}`,
    );
    return `json_object(${pairs.join(", ")})`;
  }

  private json<T>(query: string): T {
    try {
      const [[bytes]] = this.database.prepare(`SELECT CAST((${query}) AS BLOB)`).raw().all([]) as [[ArrayBuffer]];
      return JSON.parse(fromUtf8(new Uint8Array(bytes)));
    } catch (error) {
      throw damaged("its collection", error);
    }
  }
}
