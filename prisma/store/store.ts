import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { Accounts } from "./accounts/accounts";
import { Links } from "./accounts/links";
import { RateLimiter } from "./accounts/rate-limiter";
import { Sessions } from "./accounts/sessions";
import { type BackupHost, BaseStore, keepCopy } from "./base-store";
import { Classes } from "./classes/classes";
import { GradingQueue } from "./classes/grading-queue";
import type { Connection } from "./database/connection";
import { nodeFiles } from "./database/files";
import { openSqliteDriver } from "./database/libsql";
import { type DatabaseLocation, openDatabase, readMigrations } from "./database/open";
import { Studio } from "./studio/studio";

/** The server's store, which adds accounts, classes and the studio. */
export class Store extends BaseStore {
  readonly rates: RateLimiter;
  readonly accounts: Accounts;
  readonly sessions: Sessions;
  readonly links: Links;
  readonly classes: Classes;
  readonly gradingQueue: GradingQueue;
  readonly studio: Studio;

  private constructor(
    connection: Connection,
    readonly location: DatabaseLocation,
  ) {
    super(connection, backupHost(location));
    this.rates = new RateLimiter(connection);
    this.accounts = new Accounts(connection);
    this.sessions = new Sessions(connection, this.rates);
    this.links = new Links(connection);
    this.classes = new Classes(connection);
    this.studio = new Studio(connection);
    this.gradingQueue = new GradingQueue(connection.db);
  }

  static async open(location: DatabaseLocation): Promise<Store> {
    const connection = await openDatabase(location, (driver) => keepCopy(driver, backupHost(location), "upgrade"));
    const store = new Store(connection, location);
    await store.ensureUser();
    return store;
  }
}

const backupHost = ({ dataFolder, migrationsFolder }: DatabaseLocation): BackupHost => ({
  files: nodeFiles,
  readMigrations: () => readMigrations(migrationsFolder, "sqlite"),
  openSqliteDriver,
  copyPath(name) {
    const folder = join(dataFolder, "backups");
    mkdirSync(folder, { recursive: true });
    return join(folder, name);
  },
});
