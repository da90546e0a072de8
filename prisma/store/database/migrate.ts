import { sha256Hex } from "@/engine/hash";
import { RequestError } from "@/engine/request-error";
import type { Driver } from "./connection";
import { describeIndexes } from "./sqlite-driver";

export interface Migration {
  name: string;
  sql: string;
}

/** The table that `prisma migrate` keeps, so that Prisma's own tools accept this history. */
const historyTable = (instant: string): string => `CREATE TABLE IF NOT EXISTS "_prisma_migrations" (
  "id" TEXT PRIMARY KEY NOT NULL,
  "checksum" TEXT NOT NULL,
  "finished_at" ${instant},
  "migration_name" TEXT NOT NULL,
  "logs" TEXT,
  "rolled_back_at" ${instant},
  "started_at" ${instant} NOT NULL DEFAULT current_timestamp,
  "applied_steps_count" INTEGER NOT NULL DEFAULT 0
)`;

/** Applies the migrations that are missing, all or none. `keepCopy` is called first if there is data to lose. */
export async function migrate(
  driver: Driver,
  migrations: Migration[],
  keepCopy?: () => Promise<unknown>,
): Promise<void> {
  if ((await missingFrom(driver, migrations)).length === 0) return;
  await driver.transaction("migrate", async () => {
    await driver.script(historyTable(driver.dialect === "sqlite" ? "DATETIME" : "TIMESTAMPTZ"));
    // Another process may have got there first.
    const missing = await missingFrom(driver, migrations);
    // A restore replaces every table that it finds, so another program's must never be among them.
    if (missing.length === migrations.length && (await driver.tables()).length > 0)
      throw new RequestError("it holds another program's tables. Give Eigenclass an empty database");
    if (missing.length > 0 && missing.length < migrations.length) await keepCopy?.();
    for (const migration of missing) {
      await driver.script(migration.sql);
      await driver.rows(
        `INSERT INTO "_prisma_migrations" (id, checksum, migration_name, finished_at, applied_steps_count)
         VALUES ($1, $2, $3, current_timestamp, 1)`,
        [crypto.randomUUID(), checksumOf(migration), migration.name],
      );
    }
    if (driver.dialect === "sqlite") await describeIndexes(driver);
  });
}

const checksumOf = ({ sql }: Migration): string => sha256Hex(sql);

export async function appliedMigrations(driver: Driver): Promise<{ name: string; checksum: string }[]> {
  const found = await driver.rows(
    driver.dialect === "sqlite"
      ? "SELECT 1 FROM sqlite_master WHERE name = '_prisma_migrations'"
      : "SELECT 1 FROM pg_tables WHERE tablename = '_prisma_migrations' AND schemaname = current_schema()",
  );
  if (found.length === 0) return [];
  const rows = await driver.rows('SELECT migration_name, checksum FROM "_prisma_migrations" ORDER BY migration_name');
  return rows.map(([name, checksum]) => ({ name: String(name), checksum: String(checksum) }));
}

async function missingFrom(driver: Driver, migrations: Migration[]): Promise<Migration[]> {
  const applied = await appliedMigrations(driver);
  for (const { name, checksum } of applied) {
    const known = migrations.find((migration) => migration.name === name);
    if (!known)
      throw new RequestError("it was written by a newer version of Eigenclass. Upgrade Eigenclass to open it");
    if (checksumOf(known) !== checksum)
      throw new RequestError(`the migration ${known.name} has been edited since it was applied. Restore that file`);
  }
  return migrations.filter(({ name }) => !applied.some((row) => row.name === name));
}
