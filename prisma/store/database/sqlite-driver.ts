import { nextTurn } from "@/engine/next-turn";
import type { Sqlite } from "@/engine/platform";
import { type Column, type Driver, parentsFirst } from "./connection";

/** For Prisma, which assumes 999 parameters, the limit of SQLite before 2020. */
export const SQLITE_CONNECTION_INFO = { maxBindValues: 32_766, supportsRelationJoins: false };

const KINDS: Record<string, Column["kind"]> = { BOOLEAN: "boolean", DATETIME: "instant", BLOB: "bytes" };

/** As Prisma's adapter stores them. */
function toSqlite(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString().replace("Z", "+00:00");
  return typeof value === "boolean" ? Number(value) : value;
}

export function sqliteDriver(database: Sqlite): Driver {
  const prepare = (sql: string): ReturnType<Sqlite["prepare"]> => database.prepare(sql.replace(/\$\d+/g, "?"));
  const rows = async (sql: string, values: unknown[] = []): Promise<unknown[][]> => {
    // libsql frees a statement only between turns of the event loop.
    await nextTurn();
    if (/^\s*SELECT/.test(sql)) return prepare(sql).raw().all(values.map(toSqlite)) as unknown[][];
    prepare(sql).run(values.map(toSqlite));
    return [];
  };

  return {
    dialect: "sqlite",
    rows,
    script: async (sql) => void database.exec(sql),
    close: async () => void database.close(),

    async *stream(sql, values) {
      yield* prepare(sql).raw().iterate(values.map(toSqlite)) as Iterable<unknown[]>;
    },

    async transaction(mode, work) {
      // Inside a transaction this pragma does nothing, and rebuilding a table would then delete its children.
      if (mode === "migrate") database.exec("PRAGMA foreign_keys = OFF");
      try {
        database.exec(mode === "read" ? "BEGIN" : "BEGIN IMMEDIATE");
        const result = await work();
        database.exec("COMMIT");
        return result;
      } finally {
        if (database.inTransaction) database.exec("ROLLBACK");
        database.exec("PRAGMA foreign_keys = ON");
      }
    },

    async tables() {
      const own = `FROM sqlite_master t, $each(t.name) c
        WHERE t.type = 'table' AND substr(t.name, 1, 7) NOT IN ('sqlite_', '_prisma')`;
      const columns = await rows(`SELECT t.name, c.name, c.type ${own.replace("$each", "pragma_table_info")}`);
      const parents = await rows(`SELECT t.name, c."table" ${own.replace("$each", "pragma_foreign_key_list")}`);
      return parentsFirst(columns, KINDS, parents);
    },
  };
}

/** How many times fewer rows match once a column is fixed. Any other column leaves a handful. */
const NARROWING: Record<string, number> = {
  userId: 5,
  pile: 3,
  deckId: 5,
  courseId: 2,
  name: 100,
  classId: 100,
  grading: 100,
};

/**
 * Without statistics, SQLite assumes that `userId` alone matches ten rows, and scans a user's cards to find a list of
 * keys. Measured statistics would go stale during an import, so it is given the shape that the data always has.
 */
export async function describeIndexes(driver: Driver): Promise<void> {
  const columns = await driver.rows(`SELECT i.tbl_name, i.name, c.name FROM sqlite_master i, pragma_index_info(i.name) c
    WHERE i.type = 'index' ORDER BY i.name, c.seqno`);
  await driver.script("ANALYZE sqlite_master; DELETE FROM sqlite_stat1");
  for (const index of new Set(columns.map(([, name]) => name))) {
    const own = columns.filter(([, name]) => name === index);
    const matches = [1_000_000];
    for (const [, , column] of own) {
      const last = matches.at(-1) ?? 1;
      const narrowing = NARROWING[String(column)];
      matches.push(narrowing ? Math.ceil(last / narrowing) : Math.min(last, 2));
    }
    await driver.rows("INSERT INTO sqlite_stat1 VALUES ($1, $2, $3)", [own[0]?.[0], index, matches.join(" ")]);
  }
}
