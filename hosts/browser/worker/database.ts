import type { Database, Sqlite3Static } from "@sqlite.org/sqlite-wasm";
import { RequestError } from "@/engine/request-error";
import { type BackupHost, BaseStore, keepCopy } from "@/prisma/store/base-store";
import { type BrowserConnection, openBrowserConnection } from "@/prisma/store/database/browser";
import { migrate } from "@/prisma/store/database/migrate";
import { sqliteDriver } from "@/prisma/store/database/sqlite-driver";
import { Copies } from "./copies";
import { type RequestFiles, requestFiles, toBlob } from "./files";
import { isHeldElsewhere, Pool } from "./pool";
import { wrapDatabase } from "./sqlite";
import { HELD } from "./wording";

const IN_MEMORY = {
  insecure: "Browsers let a site keep data only over HTTPS.",
  denied: "This browser does not let the site keep data, as happens in a private window.",
  full: "This browser has no room for the site's data.",
};

/** The site's database: in OPFS if the browser allows it, and otherwise in memory. */
export class SiteDatabase {
  /** Set once the database is in memory, where it then stays. */
  memoryReason: string | undefined;
  copies: Copies;
  private readonly pool: Pool | null;
  private connection: BrowserConnection | undefined;
  private isMigrated = false;

  constructor(
    readonly sqlite3: Sqlite3Static,
    directory: string | null,
  ) {
    this.pool = directory ? new Pool(sqlite3, directory) : null;
    this.copies = new Copies(directory);
  }

  /** Opens and migrates it, or does whichever of those is left from an earlier failure. */
  async open(): Promise<void> {
    if (this.isMigrated) return;
    if (!this.pool || !(await canKeepFiles()))
      return this.openInMemory(isSecureContext ? IN_MEMORY.denied : IN_MEMORY.insecure);
    try {
      this.connection ??= this.connect(await this.pool.open());
      await this.upgrade();
    } catch (error) {
      if (isHeldElsewhere(error)) throw new RequestError(HELD, 503);
      // An empty database in memory must never stand in for stored data.
      if (this.pool.hadDatabase) throw error;
      await this.connection?.close();
      await this.pool.discard();
      await this.openInMemory(/Security|NotAllowed/.test(String(error)) ? IN_MEMORY.denied : IN_MEMORY.full);
    }
  }

  /** Lets another tab open it. */
  async close(): Promise<void> {
    if (this.memoryReason) return;
    await this.connection?.close();
    this.connection = undefined;
    this.isMigrated = false;
    this.pool?.release();
  }

  /** True even if the migration failed, when all that it is good for is a backup. */
  get isConnected(): boolean {
    return this.connection !== undefined;
  }

  /** With a signal, the store's work is cancelled when that aborts. */
  store(files: RequestFiles, signal?: AbortSignal): BaseStore {
    return new BaseStore(this.connected().cancelledBy(signal), this.backupHost(files));
  }

  private connected(): BrowserConnection {
    if (!this.connection) throw new Error("The database is not open");
    return this.connection;
  }

  private connect(database: Database): BrowserConnection {
    return openBrowserConnection(wrapDatabase(this.sqlite3, database));
  }

  private async openInMemory(reason: string): Promise<void> {
    this.memoryReason = reason;
    this.copies = new Copies(null);
    this.connection = this.connect(new this.sqlite3.oo1.DB(":memory:"));
    await this.upgrade();
  }

  private async upgrade(): Promise<void> {
    const files = requestFiles(this.sqlite3);
    const driver = await this.connected().cancelledBy().openDriver();
    let copy: string | undefined;
    try {
      await migrate(driver, SQLITE_MIGRATIONS, async () => {
        copy = await keepCopy(driver, this.backupHost(files), "upgrade");
      });
    } catch (error) {
      if (copy) await this.copies.remove(copy);
      throw error;
    } finally {
      await driver.close();
    }
    if (copy) await this.copies.prune();
    await this.store(files).ensureUser();
    this.isMigrated = true;
  }

  /** A copy's path is its name, and so is the only one that does not start with a slash. */
  private backupHost(files: RequestFiles): BackupHost {
    const { copies, sqlite3 } = this;
    const isCopy = (path: string): boolean => !path.startsWith("/");
    return {
      files: {
        ...files,
        write: async (path, chunks) =>
          isCopy(path) ? copies.add(path, await toBlob(chunks)) : files.write(path, chunks),
        remove: (path) => (isCopy(path) ? copies.remove(path) : files.remove(path)),
      },
      readMigrations: () => SQLITE_MIGRATIONS,
      openSqliteDriver: (path) => sqliteDriver(wrapDatabase(sqlite3, new sqlite3.oo1.DB(path))),
      copyPath: (name) => name,
    };
  }
}

async function canKeepFiles(): Promise<boolean> {
  try {
    await navigator.storage.getDirectory();
    return "createSyncAccessHandle" in FileSystemFileHandle.prototype;
  } catch {
    return false;
  }
}
