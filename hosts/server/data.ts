import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import envPaths from "env-paths";
import type { RestoreResult } from "@/prisma/store/backup/restore";
import { DATABASE_FILE, type DatabaseLocation } from "@/prisma/store/database/open";
import { parsePostgresqlUrl } from "@/prisma/store/database/postgresql-url";
import { DAMAGED, explainFailure } from "@/prisma/store/failures";
import { Store } from "@/prisma/store/store";
import { MIGRATIONS } from "./paths";

const DATABASE_FILES = ["", "-wal", "-shm"].map((suffix) => DATABASE_FILE + suffix);

/** `data` is the value of --data. */
function locationOf(data: string | undefined): DatabaseLocation {
  const postgresqlUrl = process.env.DATABASE_URL?.trim() || undefined;
  // Throws if the URL is malformed.
  if (postgresqlUrl) parsePostgresqlUrl(postgresqlUrl);
  const dataFolder = resolve(data ?? envPaths("eigenclass", { suffix: "" }).data);
  return { dataFolder, migrationsFolder: MIGRATIONS, postgresqlUrl };
}

export const openData = async (data: string | undefined): Promise<Store> => Store.open(locationOf(data));

/** Also works when the database file is too damaged to open. */
export async function restoreData(data: string | undefined, path: string): Promise<RestoreResult> {
  const location = locationOf(data);
  return restoreAt(location, path).catch((error: unknown) => {
    if (!explainFailure(error)?.message.includes(DAMAGED)) throw error;
    return restoreOverDamaged(location, path);
  });
}

async function restoreAt(location: DatabaseLocation, path: string): Promise<RestoreResult> {
  const store = await Store.open(location);
  return store.restore(path).finally(() => store.close());
}

/** A damaged file cannot be backed up. This restores into a new database, and only then moves the damaged one away. */
async function restoreOverDamaged(location: DatabaseLocation, path: string): Promise<RestoreResult> {
  const { dataFolder } = location;
  const fresh = mkdtempSync(join(dataFolder, "restoring-"));
  const move = (from: string, to: string): void => {
    for (const name of DATABASE_FILES.filter((file) => existsSync(join(from, file))))
      renameSync(join(from, name), join(to, name));
  };
  try {
    const { rows } = await restoreAt({ ...location, dataFolder: fresh }, path);
    const copy = join(dataFolder, "backups", `damaged-${new Date().toISOString().replace(/[:.]/g, "-")}`);
    mkdirSync(copy, { recursive: true });
    move(dataFolder, copy);
    move(fresh, dataFolder);
    return { rows, copy };
  } finally {
    rmSync(fresh, { recursive: true, force: true, maxRetries: 3 });
  }
}
