import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openSqliteDriver } from "@/prisma/store/database/libsql";
import { Server } from "./server";

/** One server for many tests, since starting it and rendering its pages take longer than most of them do. */
export class SharedServer {
  private readonly folder = mkdtempSync(join(tmpdir(), "eigenclass é "));
  private readonly server = new Server(["--data", this.folder, "--course", "e2e/course"]);

  /** With no data in it. */
  async take(): Promise<Server> {
    if (!this.server.url) await this.server.start();
    // This waits its turn behind any save that the last test's pages sent as they closed.
    await fetch(`${this.server.url}/api/changes`, { method: "POST", body: '{"changes":[]}' });
    const driver = openSqliteDriver(join(this.folder, "eigenclass.db"));
    await driver.transaction("write", async () => {
      for (const { name } of (await driver.tables()).reverse())
        if (name !== "User") await driver.script(`DELETE FROM "${name}"`);
    });
    await driver.close();
    return this.server;
  }

  async stop(): Promise<void> {
    await this.server.kill();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
