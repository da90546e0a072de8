import type { Platform, Sqlite } from "../../platform";

/**
 * The file is attached under the name `anki`. libsql keeps a closed database's own file open until its statements
 * are garbage-collected, but closes a detached file at once.
 */
export async function withDatabase<T>(
  platform: Platform,
  path: string,
  use: (database: Sqlite) => Promise<T>,
  unopenable: (error: unknown) => unknown = (error) => error,
): Promise<T> {
  const database = platform.openSqlite(":memory:");
  try {
    database.exec("PRAGMA trusted_schema = OFF; PRAGMA cell_size_check = ON");
    try {
      database.prepare("ATTACH ? AS anki").run([path]);
    } catch (error) {
      throw unopenable(error);
    }
    try {
      return await use(database);
    } finally {
      if (database.inTransaction) database.exec("ROLLBACK");
      database.exec("DETACH anki");
    }
  } finally {
    database.close();
  }
}
