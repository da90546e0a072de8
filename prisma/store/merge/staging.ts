import { nextTurn } from "@/engine/next-turn";
import type { Sqlite } from "@/engine/platform";
import { type Row, TABLES, type TableName } from "./rows";

type Statement = ReturnType<Sqlite["prepare"]>;

const parsed = <Parsed>(rows: unknown[]): Parsed[] => (rows as [string][]).map(([json]) => JSON.parse(json));

/** A backup's checked rows, in a scratch database, so that they can be read in any order and need not fit in memory. */
export class Staging {
  private readonly insert: Statement;
  private readonly selectPage: Statement;
  private readonly selectOwned: Statement;
  private readonly selectRange: Statement;
  private readonly counts = new Map<TableName, number>();

  constructor(database: Sqlite) {
    database.exec(`PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;
      CREATE TABLE staged (kind TEXT, owner TEXT, rest TEXT, json TEXT);
      CREATE UNIQUE INDEX staged_key ON staged (kind, owner, rest);
      BEGIN`);
    this.insert = database.prepare("INSERT INTO staged VALUES (?, ?, ?, ?)");
    this.selectPage = database.prepare(
      "SELECT json, owner, rest FROM staged WHERE kind = ? AND (owner, rest) > (?, ?) ORDER BY owner, rest LIMIT ?",
    );
    this.selectOwned = database.prepare(
      "SELECT json FROM staged WHERE kind = ? AND owner IN (SELECT value FROM json_each(?))",
    );
    this.selectRange = database.prepare("SELECT json FROM staged WHERE kind = ? AND owner >= ? AND owner < ?");
  }

  /** Throws at a second row with the same key. */
  add<Name extends TableName>(table: Name, row: Row<Name>): void {
    const [owner, ...rest] = TABLES[table].key(row);
    this.insert.run([table, owner, JSON.stringify(rest), JSON.stringify(row)]);
    this.counts.set(table, this.count(table) + 1);
  }

  count(table: TableName): number {
    return this.counts.get(table) ?? 0;
  }

  /** In the order of their keys. */
  async *batches<Name extends TableName>(table: Name, size = 250): AsyncGenerator<Row<Name>[]> {
    let after = ["", ""];
    while (true) {
      const rows = this.selectPage.raw().all([table, ...after, size]) as string[][];
      if (rows.length === 0) return;
      yield parsed(rows);
      after = rows.at(-1)?.slice(1) ?? [];
      await nextTurn();
    }
  }

  /** The rows whose key has one of the `owners` as its first value. */
  of<Name extends TableName>(table: Name, owners: string[]): Row<Name>[] {
    return parsed(this.selectOwned.raw().all([table, JSON.stringify(owners)]));
  }

  startingWith<Name extends TableName>(table: Name, prefix: string): Row<Name>[] {
    return parsed(this.selectRange.raw().all([table, prefix, `${prefix}\u{10ffff}`]));
  }
}
