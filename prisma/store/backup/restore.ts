import { createReadStream, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { RequestError } from "@/engine/request-error";
import { quoted } from "../database/bulk";
import type { Driver, Table } from "../database/connection";
import { migrate, readMigrations } from "../database/migrate";
import type { Location } from "../database/open";
import { openSqliteDriver } from "../database/sqlite-driver";
import { BACKUP_LIMITS, ending, fromJson, header, heading } from "./format";
import { isBackedUp } from "./shares";
import { keepCopy, writeBackup } from "./write";

const VALUES_AT_ONCE = 4000;
const FOREIGN = "This file is not a backup of Eigenclass. Choose one that it made; for a deck, use import.";
const damaged = (cause: string): RequestError =>
  new RequestError(`This backup is damaged (${cause}), and nothing was changed. Use another copy of it.`);

export interface Restored {
  rows: number;
  /** Where what was there before has been kept. */
  copy: string;
}

/** Replaces everything, or nothing. */
export async function restoreBackup(driver: Driver, location: Location, path: string): Promise<Restored> {
  const migrations = readMigrations(location.migrationsFolder, "sqlite");
  const { version, migration } = await readHeader(path);
  const applied = migrations.findIndex(({ name }) => name === migration) + 1;
  if (version !== 1 || applied === 0)
    throw new RequestError("This backup was made by a newer version of Eigenclass. Upgrade Eigenclass to restore it.");

  if (applied === migrations.length) {
    return driver.transaction("write", async () => {
      const copy = await keepCopy(driver, location.dataFolder, "restore");
      const rows = await load(driver, path).catch((error: unknown) => {
        rmSync(copy);
        throw error;
      });
      return { rows, copy };
    });
  }

  // An older backup goes into a database of its own age, and through the same migrations as any other.
  const scratch = mkdtempSync(join(tmpdir(), "eigenclass-"));
  const old = openSqliteDriver(join(scratch, "old.db"));
  try {
    await migrate(old, migrations.slice(0, applied));
    await old.transaction("write", () => load(old, path));
    await migrate(old, migrations);
    await writeBackup(old, join(scratch, "upgraded"));
    return await restoreBackup(driver, location, join(scratch, "upgraded"));
  } finally {
    await old.close();
    rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
  }
}

async function readHeader(path: string): Promise<{ version: number; migration: string }> {
  try {
    for await (const line of linesOf(path)) return header.parse(line);
  } catch {}
  throw new RequestError(FOREIGN);
}

async function* linesOf(path: string): AsyncGenerator<unknown> {
  const text = pipeline(createReadStream(path), createGunzip({ chunkSize: 256_000 }), () => {}).setEncoding("utf8");
  let [unfinished, total] = ["", 0];
  try {
    for await (const chunk of text as AsyncIterable<string>) {
      const lines = chunk.split("\n");
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() ?? "";
      total += chunk.length;
      if (unfinished.length > BACKUP_LIMITS.lineBytes || total > BACKUP_LIMITS.unpackedBytes)
        throw new Error("it unpacks to more than any backup holds");
      for (const line of lines) yield JSON.parse(line);
    }
  } catch (error) {
    throw damaged(error instanceof SyntaxError ? "a line is not JSON" : (error as Error).message);
  }
}

async function load(driver: Driver, path: string): Promise<number> {
  const tables = (await driver.tables()).filter(isBackedUp);
  for (const { name } of tables.toReversed()) await driver.script(`DELETE FROM ${quoted(name)}`);

  let table: Table | undefined;
  let values: unknown[] = [];
  let [rows, statedRows] = [0, -1];
  const flush = async (): Promise<void> => {
    if (!table || values.length === 0) return;
    const width = table.columns.length;
    const places = values.map((_, at) => `${at > 0 && at % width === 0 ? "),(" : at > 0 ? "," : ""}$${at + 1}`);
    const names = table.columns.map(({ name }) => quoted(name));
    await driver.rows(`INSERT INTO ${quoted(table.name)} (${names}) VALUES (${places.join("")})`, values);
    values = [];
  };

  try {
    for await (const line of linesOf(path)) {
      if (Array.isArray(line)) {
        if (line.length !== table?.columns.length) throw damaged("a row does not fit its table");
        values.push(...table.columns.map((column, at) => fromJson(line[at], column)));
        rows++;
        if (values.length >= VALUES_AT_ONCE || table.columns.some(({ kind }) => kind === "bytes")) await flush();
        continue;
      }
      await flush();
      // Without statistics, PostgreSQL may read all of a user's rows here to check each foreign key of the next table.
      if (table && driver.dialect === "postgresql") await driver.script(`ANALYZE ${quoted(table.name)}`);
      table = tableOf(line, tables);
      statedRows = ending.safeParse(line).data?.rows ?? -1;
    }
  } catch (error) {
    throw /constraint|not plain|invalid input|out of range/i.test(String(error))
      ? damaged("its rows do not agree with each other")
      : error;
  }
  if (statedRows !== rows) throw damaged("it is cut short");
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
