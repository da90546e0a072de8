import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { LOCAL_USER_ID, LOCAL_VIEWER } from "@/engine/accounts/viewer";
import { Accounts } from "./accounts/accounts";
import { Links } from "./accounts/links";
import { RateLimiter } from "./accounts/rate-limiter";
import { Sessions } from "./accounts/sessions";
import { BACKUP_EXTENSION } from "./backup/format";
import { type RestoreResult, restoreBackup } from "./backup/restore";
import { writeBackup } from "./backup/write";
import { Classes } from "./classes/classes";
import { GradingQueue } from "./classes/grading-queue";
import type { Connection, Driver } from "./database/connection";
import { nodeFiles } from "./database/files";
import { openSqliteDriver } from "./database/libsql";
import { type DatabaseLocation, openDatabase, readMigrations } from "./database/open";
import { READ_ONLY } from "./failures";
import { Studio } from "./studio/studio";
import { UserStore } from "./user-store";

export class Store {
  readonly rates: RateLimiter;
  readonly accounts: Accounts;
  readonly sessions: Sessions;
  readonly links: Links;
  readonly classes: Classes;
  readonly gradingQueue: GradingQueue;
  readonly studio: Studio;

  private constructor(
    private readonly connection: Connection,
    readonly location: DatabaseLocation,
  ) {
    this.rates = new RateLimiter(connection);
    this.accounts = new Accounts(connection);
    this.sessions = new Sessions(connection, this.rates);
    this.links = new Links(connection);
    this.classes = new Classes(connection);
    this.studio = new Studio(connection);
    this.gradingQueue = new GradingQueue(connection.db);
  }

  static async open(location: DatabaseLocation): Promise<Store> {
    const connection = await openDatabase(location, (driver) => keepCopy(driver, location, "upgrade"));
    // Reading first lets a command start while another process is writing.
    if (!(await connection.db.user.findFirst({ select: { id: true } }))) {
      await connection.write({ lock: "accounts" }, ({ user }) =>
        user.upsert({ where: { id: LOCAL_USER_ID }, create: LOCAL_VIEWER, update: {} }),
      );
    }
    return new Store(connection, location);
  }

  of(userId: string): UserStore {
    const { dialect, db, write } = this.connection;
    return new UserStore({
      dialect,
      db,
      userId,
      write: (work, isLong) => write({ lock: `user:${userId}`, isLong }, work),
    });
  }

  /** Everything, or one user's own data. Returns the number of rows. */
  backUp(path: string, userId?: string): Promise<number> {
    return this.withDriver((driver) => driver.transaction("read", () => writeBackup(driver, nodeFiles, path, userId)));
  }

  restore(path: string): Promise<RestoreResult> {
    const { location } = this;
    const host = {
      files: nodeFiles,
      migrations: readMigrations(location.migrationsFolder, "sqlite"),
      openSqliteDriver,
    };
    return this.withDriver((driver) =>
      restoreBackup(driver, { ...host, keepCopy: () => keepCopy(driver, location, "restore") }, path),
    );
  }

  /** Throws unless the database answers. Returns a warning about a current or recent problem, if any. */
  async ping(): Promise<string | null> {
    await this.connection.db.user.findFirst({ select: { id: true } });
    return (await this.connection.isReadOnly()) ? READ_ONLY : this.connection.recentError();
  }

  close(): Promise<void> {
    return this.connection.close();
  }

  private async withDriver<Result>(work: (driver: Driver) => Promise<Result>): Promise<Result> {
    const driver = await this.connection.openDriver();
    return work(driver).finally(driver.close);
  }
}

/** The automatic backup. Returns its path. */
async function keepCopy(
  driver: Driver,
  { dataFolder }: DatabaseLocation,
  before: "upgrade" | "restore",
): Promise<string> {
  const folder = join(dataFolder, "backups");
  mkdirSync(folder, { recursive: true });
  const path = join(folder, `before-${before}-${new Date().toISOString().replace(/[:.]/g, "-")}${BACKUP_EXTENSION}`);
  await writeBackup(driver, nodeFiles, path);
  return path;
}
