import type { Platform } from "@/engine/platform";
import type { RunJob } from "@/operations/jobs";
import { performJob, toJobFailure } from "@/operations/transfer/perform-job";
import type { SiteDatabase } from "./database";
import type { RequestFiles } from "./files";
import { requireLoneBackup } from "./lone-backup";
import { optimise } from "./optimiser";
import { wrapDatabase } from "./sqlite";

function platformOf({ sqlite3 }: SiteDatabase, files: RequestFiles, signal: AbortSignal): Platform {
  return {
    files,
    openSqlite(path) {
      const database = new sqlite3.oo1.DB(path);
      // This build cannot even scan one of Anki's tables without the collation that its index names. No query uses it.
      sqlite3.capi.sqlite3_create_collation_v2(database, "unicase", sqlite3.capi.SQLITE_UTF8, 0, () => 0, 0);
      return wrapDatabase(sqlite3, database);
    },
    openZip: async (path) => (await import("./zip")).openZip(files.blob(path)),
    optimise: async ({ samples }) => ({ parameters: await optimise(samples, signal) }),
  };
}

/** Jobs run in the database's own Worker, since no other can open it. Each stops at its next statement or chunk. */
export function jobRunner(database: SiteDatabase, files: RequestFiles): RunJob {
  return async (name, input, { signal, onProgress }) => {
    const store = database.store(files, signal);
    try {
      if (name === "restore" && "path" in input) await requireLoneBackup(files, input.path);
      const result = await performJob(
        { store, platform: platformOf(database, files, signal), onProgress },
        name,
        input,
      );
      if (name === "restore") {
        await database.store(files).ensureUser();
        await database.copies.prune();
      }
      return { result };
    } catch (error) {
      return signal.aborted ? { error: "It was cancelled." } : toJobFailure(error);
    }
  };
}
