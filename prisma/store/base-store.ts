import { LOCAL_USER_ID, LOCAL_VIEWER } from "@/engine/accounts/viewer";
import type { Files } from "@/engine/platform";
import { BACKUP_EXTENSION } from "./backup/format";
import { type RestoreResult, restoreBackup } from "./backup/restore";
import { writeBackup } from "./backup/write";
import type { Connection, Driver } from "./database/connection";
import type { Migration } from "./database/migrate";
import { READ_ONLY } from "./failures";
import { UserStore } from "./user-store";

/** What a backup and a restore need from their host. */
export interface BackupHost {
  files: Files;
  /** SQLite's, whichever database is open. */
  readMigrations(): Migration[];
  openSqliteDriver(path: string): Driver;
  /** Where the automatic copy with this file name goes. */
  copyPath(name: string): string;
}

/** The part of the store that both hosts have: users' own data, and backups. It uses nothing from Node. */
export class BaseStore {
  constructor(
    protected readonly connection: Connection,
    private readonly host: BackupHost,
  ) {}

  /** Gives an empty database its one user. */
  async ensureUser(): Promise<void> {
    // Reading first lets a command start while another process is writing.
    if (await this.connection.db.user.findFirst({ select: { id: true } })) return;
    await this.connection.write({ lock: "accounts" }, ({ user }) =>
      user.upsert({ where: { id: LOCAL_USER_ID }, create: LOCAL_VIEWER, update: {} }),
    );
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
    const { files } = this.host;
    return this.withDriver((driver) => driver.transaction("read", () => writeBackup(driver, files, path, userId)));
  }

  restore(path: string): Promise<RestoreResult> {
    const host = { ...this.host, migrations: this.host.readMigrations() };
    return this.withDriver((driver) =>
      restoreBackup(driver, { ...host, keepCopy: () => keepCopy(driver, host, "restore") }, path),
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
export async function keepCopy(driver: Driver, host: BackupHost, before: "upgrade" | "restore"): Promise<string> {
  const path = host.copyPath(`before-${before}-${new Date().toISOString().replace(/[:.]/g, "-")}${BACKUP_EXTENSION}`);
  await writeBackup(driver, host.files, path);
  return path;
}
