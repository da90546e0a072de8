import { toUtf8 } from "@/engine/bytes";
import type { Files } from "@/engine/platform";
import { quoted } from "../database/bulk";
import type { Driver } from "../database/connection";
import { appliedMigrations } from "../database/migrate";
import { toJson } from "./format";
import { ALL_ROWS, isBackedUp, userRows } from "./selection";

const CHUNK_CHARACTERS = 256_000;

/** Call it inside a transaction. The file appears whole or not at all. Returns the number of rows. */
export async function writeBackup(driver: Driver, files: Files, path: string, userId?: string): Promise<number> {
  let rows = 0;
  async function* lines(): AsyncGenerator<Uint8Array> {
    const migration = (await appliedMigrations(driver)).at(-1)?.name;
    let chunk = `${JSON.stringify({ eigenclass: "backup", version: 1, migration, madeAt: new Date() })}\n`;
    for (const table of (await driver.tables()).filter(isBackedUp)) {
      const { name } = table;
      // A migration can leave the two databases with their columns in different orders.
      const columns = table.columns.toSorted((a, b) => (a.name < b.name ? -1 : 1));
      const selection = userId === undefined ? ALL_ROWS : userRows(table, userId);
      if (!selection) continue;
      const names = columns.map((column) => column.name);
      if (selection.isRestorable) chunk += `${JSON.stringify({ table: name, columns: names })}\n`;
      const select = `SELECT ${names.map(quoted)} FROM ${quoted(name)} ${selection.where}`;
      const batchSize = columns.some(({ kind }) => kind === "bytes") ? 1 : 2000;
      for await (const row of driver.stream(select, selection.values, batchSize)) {
        const values = columns.map((column, index) =>
          column.name in selection.replaced ? selection.replaced[column.name] : toJson(row[index], column),
        );
        const record = (): unknown => ({
          about: name,
          ...Object.fromEntries(names.map((key, index) => [key, values[index]])),
        });
        chunk += `${JSON.stringify(selection.isRestorable ? values : record())}\n`;
        if (selection.isRestorable) rows++;
        if (chunk.length < CHUNK_CHARACTERS) continue;
        yield toUtf8(chunk);
        chunk = "";
      }
    }
    yield toUtf8(`${chunk}${JSON.stringify({ rows })}\n`);
  }

  // A backup holds every user's work and password hash.
  await files.write(path, files.gzip(lines()), { isBackup: true });
  return rows;
}
