import type { Files } from "@/engine/platform";
import { quoted } from "../database/bulk";
import type { Driver, Table } from "../database/connection";
import { type Migration, migrate } from "../database/migrate";
import { ending, fromJson, heading } from "./format";
import { CUT_SHORT, damaged, linesOf, readVersion } from "./read";
import { isBackedUp } from "./selection";
import { writeBackup } from "./write";

const VALUES_PER_STATEMENT = 4000;

export interface RestoreResult {
  rows: number;
  /** Where what was there before has been kept. */
  copy: string;
}

interface RestoreHost {
  files: Files;
  /** SQLite's, whichever database is being restored. */
  migrations: Migration[];
  openSqliteDriver(path: string): Driver;
  /** Backs up the current data, and returns the backup's path. */
  keepCopy(): Promise<string>;
}

/** Replaces everything, or nothing. */
export async function restoreBackup(driver: Driver, host: RestoreHost, path: string): Promise<RestoreResult> {
  const { files, migrations } = host;
  const applied = await readVersion(
    files,
    path,
    migrations.map(({ name }) => name),
  );

  if (applied === migrations.length) {
    return driver.transaction("write", async () => {
      const copy = await host.keepCopy();
      const rows = await load(driver, files, path).catch(async (error: unknown) => {
        await files.remove(copy);
        throw error;
      });
      return { rows, copy };
    });
  }

  // An older backup is loaded into a scratch database of its own version, migrated there, and backed up again.
  return files.withScratch(async (upgraded) => {
    await files.withScratch(async (database) => {
      const old = host.openSqliteDriver(database);
      try {
        await migrate(old, migrations.slice(0, applied));
        await old.transaction("write", () => load(old, files, path));
        await migrate(old, migrations);
        await writeBackup(old, files, upgraded);
      } finally {
        await old.close();
      }
    });
    return restoreBackup(driver, host, upgraded);
  });
}

async function load(driver: Driver, files: Files, path: string): Promise<number> {
  const tables = (await driver.tables()).filter(isBackedUp);
  for (const { name } of tables.toReversed()) await driver.script(`DELETE FROM ${quoted(name)}`);

  let table: Table | undefined;
  let values: unknown[] = [];
  let rows = 0;
  let statedRows = -1;
  const flush = async (): Promise<void> => {
    if (!table || values.length === 0) return;
    const width = table.columns.length;
    const places = values.map(
      (_, index) => `${index > 0 && index % width === 0 ? "),(" : index > 0 ? "," : ""}$${index + 1}`,
    );
    const names = table.columns.map(({ name }) => quoted(name));
    await driver.rows(`INSERT INTO ${quoted(table.name)} (${names}) VALUES (${places.join("")})`, values);
    values = [];
  };

  try {
    for await (const line of linesOf(files, path)) {
      if (Array.isArray(line)) {
        if (line.length !== table?.columns.length) throw damaged("a row does not fit its table");
        values.push(...table.columns.map((column, index) => fromJson(line[index], column)));
        rows++;
        if (values.length >= VALUES_PER_STATEMENT || table.columns.some(({ kind }) => kind === "bytes")) await flush();
        continue;
      }
      await flush();
      // Without statistics, PostgreSQL may read all of a user's rows here to check each foreign key of the next table.
      if (table && driver.dialect === "postgresql") await driver.script(`ANALYZE ${quoted(table.name)}`);
      table = tableOf(line, tables);
      statedRows = ending.safeParse(line).data?.rows ?? -1;
    }
  } catch (error) {
    throw /constraint|not plain|InvalidCharacter|invalid input|out of range/i.test(String(error))
      ? damaged("its rows do not agree with each other")
      : error;
  }
  if (statedRows !== rows) throw damaged(CUT_SHORT);
  return rows;
}

function tableOf(line: unknown, tables: Table[]): Table | undefined {
  const { data } = heading.safeParse(line);
  if (!data) return undefined;
  const known = tables.find(({ name }) => name === data.table)?.columns ?? [];
  const columns = data.columns.flatMap((name) => known.filter((column) => column.name === name));
  if (columns.length < data.columns.length) throw damaged("it names a table or a column that does not exist");
  return { name: data.table, columns };
}
