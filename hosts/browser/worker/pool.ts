import type { Database, SAHPoolUtil, Sqlite3Static } from "@sqlite.org/sqlite-wasm";

const FOLDER = "database";
const DATABASE = "/eigenclass.db";
/** The database, its log, and the journal that it has until it is switched to that log. */
const CAPACITY = 3;

/** The pool has no shared memory, so write-ahead logging needs the exclusive mode. */
const PRAGMAS = `PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;
  PRAGMA journal_size_limit = 4000000; PRAGMA cache_size = -32000; PRAGMA temp_store = MEMORY`;

/** A Worker that was just ended holds its files for a moment longer. */
const HANDOVER = { timeoutMs: 10_000, pauseMs: 25 };

export const isHeldElsewhere = (error: unknown): boolean =>
  error instanceof DOMException && ["NoModificationAllowedError", "InvalidStateError"].includes(error.name);

/** The database's files in OPFS. One Worker at a time can hold them. */
export class Pool {
  private files: SAHPoolUtil | undefined;
  /** False if opening found no database, and so a failure cannot hide any data. */
  hadDatabase = true;

  constructor(
    private readonly sqlite3: Sqlite3Static,
    private readonly directory: string,
  ) {}

  async open(): Promise<Database> {
    this.hadDatabase = await this.siteFolder()
      .then((site) => site.getDirectoryHandle(FOLDER))
      .then(
        () => true,
        (error: DOMException) => error.name !== "NotFoundError",
      );
    const files = await this.acquire();
    this.hadDatabase = files.getFileNames().includes(DATABASE);
    await files.reserveMinimumCapacity(CAPACITY);
    const database = new files.OpfsSAHPoolDb(DATABASE);
    try {
      return database.exec(PRAGMAS);
    } catch (error) {
      database.close();
      throw error;
    }
  }

  /** Call it once the database is closed. */
  release(): void {
    this.files?.pauseVfs();
  }

  /** Removes what a failed first start has left. */
  async discard(): Promise<void> {
    this.release();
    await this.siteFolder()
      .then((site) => site.removeEntry(FOLDER, { recursive: true }))
      .catch(() => {});
  }

  private async siteFolder(): Promise<FileSystemDirectoryHandle> {
    return (await navigator.storage.getDirectory()).getDirectoryHandle(this.directory);
  }

  private async acquire(): Promise<SAHPoolUtil> {
    const options = {
      directory: `${this.directory}/${FOLDER}`,
      initialCapacity: CAPACITY,
      // Without this, the library deletes the database when it cannot open it.
      preserveOnInitFailure: true,
      forceReinitIfPreviouslyFailed: true,
    };
    for (const deadlineMs = Date.now() + HANDOVER.timeoutMs; ; ) {
      try {
        this.files = await (this.files?.unpauseVfs() ?? this.sqlite3.installOpfsSAHPoolVfs(options));
        return this.files;
      } catch (error) {
        if (!isHeldElsewhere(error) || Date.now() > deadlineMs) throw error;
        await new Promise((resolve) => setTimeout(resolve, HANDOVER.pauseMs));
      }
    }
  }
}
