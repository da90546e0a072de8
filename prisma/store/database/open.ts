import { accessSync, constants, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { RequestError } from "@/engine/request-error";
import { explainFailure, READ_ONLY } from "../failures";
import type { Connection, Dialect, Driver } from "./connection";
import { openSqliteDriver } from "./libsql";
import { type Migration, migrate } from "./migrate";
import type { PostgresqlDriver } from "./postgresql-driver";
import { describePostgresqlUrl } from "./postgresql-url";

export const DATABASE_FILE = "eigenclass.db";

/** Where the data is. It is plain data, so that it can be sent to a child process. */
export interface DatabaseLocation {
  dataFolder: string;
  migrationsFolder: string;
  /** With it, the data folder holds only the automatic copies. */
  postgresqlUrl?: string | undefined;
}

/** For messages, and so without the password. */
export function describeLocation({ dataFolder, postgresqlUrl }: DatabaseLocation): string {
  return postgresqlUrl ? describePostgresqlUrl(postgresqlUrl) : dataFolder;
}

export function readMigrations(migrationsFolder: string, dialect: Dialect): Migration[] {
  const folder = join(migrationsFolder, dialect);
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => ({
      name,
      sql: readFileSync(join(folder, name, "migration.sql"), "utf8").replaceAll("\r\n", "\n"),
    }))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

type Upgrade = (driver: Driver) => Promise<void>;

/** Opens the database, creating and migrating it as needed. `keepCopy` is called before existing data is migrated. */
export function openDatabase(
  location: DatabaseLocation,
  keepCopy: (driver: Driver) => Promise<unknown>,
): Promise<Connection> {
  const { migrationsFolder, postgresqlUrl } = location;
  const upgrade: Upgrade = (driver) =>
    migrate(driver, readMigrations(migrationsFolder, driver.dialect), () => keepCopy(driver));
  return postgresqlUrl ? openPostgresqlServer(location, postgresqlUrl, upgrade) : openSqliteFile(location, upgrade);
}

const firstLine = (error: unknown): string =>
  error instanceof Error
    ? ((error.message.split("\n")[0] || (error as NodeJS.ErrnoException).code) ?? "")
    : String(error);

function fixFor(error: unknown): string {
  if (error instanceof RequestError) return "";
  if (explainFailure(error)?.message === READ_ONLY) return ". Make it writable, or name the primary in DATABASE_URL";
  if (/certificate|SSL|TLS/.test(firstLine(error))) return ". Check sslmode and sslrootcert in DATABASE_URL";
  return ". Check that it is running, and that DATABASE_URL is right";
}

async function openPostgresqlServer(location: DatabaseLocation, url: string, upgrade: Upgrade): Promise<Connection> {
  const { openPostgresqlDriver, requireUsable } = await import("./postgresql-driver");
  let driver: PostgresqlDriver | undefined;
  try {
    driver = await openPostgresqlDriver(url);
    const schema = await requireUsable(driver);
    await upgrade(driver);
    return (await import("./postgresql")).openPostgresql(url, driver.settings, schema);
  } catch (error) {
    throw new RequestError(
      `Cannot open ${describeLocation(location)}: ${firstLine(error)}${fixFor(error)}. Without DATABASE_URL, a SQLite file is used.`,
      503,
    );
  } finally {
    await driver?.close();
  }
}

async function openSqliteFile(location: DatabaseLocation, upgrade: Upgrade): Promise<Connection> {
  const { dataFolder } = location;
  const file = join(dataFolder, DATABASE_FILE);
  try {
    makeFolder(dataFolder);
    for (const path of [dataFolder, file].filter(existsSync)) accessSync(path, constants.R_OK | constants.W_OK);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new RequestError(
      `Cannot write to the data folder ${dataFolder} (${code}). Give yourself permission, or choose another folder with --data DIR.`,
    );
  }

  try {
    const driver = openSqliteDriver(file);
    await upgrade(driver).finally(driver.close);
    return await (await import("./sqlite")).openSqlite(file);
  } catch (error) {
    const isKnown = error instanceof RequestError;
    const cause = isKnown
      ? `${firstLine(error)}, or choose another data folder with --data DIR.`
      : `${firstLine(error)}. ${explainFailure(error)?.message ?? "Check the file, or choose another data folder with --data DIR."}`;
    throw new RequestError(`Cannot open ${file}: ${cause}`, 503);
  }
}

/** Node's own `recursive` never returns where a parent exists but says that it does not, as under /proc. */
function makeFolder(path: string): void {
  if (existsSync(path)) return;
  if (dirname(path) !== path) makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
  }
}
