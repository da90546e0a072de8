import { spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  appendFileSync,
  chownSync,
  closeSync,
  existsSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openPostgresqlDriver } from "../store/database/postgresql-driver";
import { postgresqlPrograms } from "./programs";

const NOBODY = 65_534;
const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** PostgreSQL will not run as root. */
const RUN_AS = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;

/** A real PostgreSQL in a temporary folder, for tests and benchmarks. It is removed when the process ends. */
export class ScratchPostgresql {
  private readonly programs = postgresqlPrograms();
  readonly folder = mkdtempSync(join(tmpdir(), "eigenclass-postgresql-"));
  private readonly data = join(this.folder, "data");

  private constructor(readonly port: number) {}

  static async create(): Promise<ScratchPostgresql> {
    const probe = createServer().listen(0, "127.0.0.1");
    await once(probe, "listening");
    const server = new ScratchPostgresql((probe.address() as AddressInfo).port);
    await new Promise((closed) => probe.close(closed));
    process.once("exit", server.remove);
    for (const signal of SIGNALS) process.once(signal, server.interrupted);
    server.initialise();
    server.start();
    return server;
  }

  get url(): string {
    return `postgresql://eigenclass@127.0.0.1:${this.port}/postgres`;
  }

  get pid(): number {
    return Number.parseInt(readFileSync(join(this.data, "postmaster.pid"), "utf8"), 10);
  }

  start(): void {
    this.run("pg_ctl", ["start", "--wait", "-D", this.data, "-l", join(this.folder, "log")]);
  }

  /** Restarts it with more settings, and with files in its data folder that only it can read. */
  reconfigure(settings: string[], files: Record<string, string> = {}): void {
    this.stop();
    appendFileSync(join(this.data, "postgresql.conf"), `${settings.join("\n")}\n`);
    for (const [name, text] of Object.entries(files)) {
      writeFileSync(join(this.data, name), text, { mode: 0o600 });
      if (RUN_AS) chownSync(join(this.data, name), RUN_AS.uid, RUN_AS.gid);
    }
    this.start();
  }

  /** Stops it abruptly, like a crash. */
  stop(): void {
    this.run("pg_ctl", ["stop", "--wait", "--mode", "immediate", "-D", this.data]);
  }

  readonly remove = (): void => {
    process.off("exit", this.remove);
    for (const signal of SIGNALS) process.off(signal, this.interrupted);
    try {
      this.stop();
    } catch {
      // It was not running.
    }
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  };

  /** The server has a session of its own, so Ctrl+C does not reach it. */
  private readonly interrupted = (signal: NodeJS.Signals): void => {
    this.remove();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };

  private initialise(): void {
    if (RUN_AS) chownSync(this.folder, RUN_AS.uid, RUN_AS.gid);
    // A collation, and a zone, that differ from SQLite's expose wrong assumptions.
    const locale = ["--encoding=UTF8", "--locale=C", "--locale-provider=icu", "--icu-locale=en"];
    this.run("initdb", ["-D", this.data, "--username=eigenclass", "--auth=trust", "--no-sync", ...locale]);
    const settings = [
      `port = ${this.port}`,
      "listen_addresses = '127.0.0.1'",
      "unix_socket_directories = ''",
      "timezone = 'Asia/Tokyo'",
    ];
    appendFileSync(join(this.data, "postgresql.conf"), `${settings.join("\n")}\n`);
  }

  private run(program: string, args: string[]): void {
    const { bin, env } = this.programs;
    const log = join(this.folder, "log");
    // A file and not a pipe, which the server would hold open.
    const output = openSync(`${log}-${program}`, "w");
    const { status, error } = spawnSync(join(bin, program), args, {
      ...RUN_AS,
      env: { ...env, LC_ALL: "C" },
      cwd: this.folder,
      stdio: ["ignore", output, output],
    });
    closeSync(output);
    if (status === 0) return;
    const logs = [`${log}-${program}`, log].filter(existsSync).map((file) => readFileSync(file, "utf8").slice(-2000));
    throw new Error(`${join(bin, program)} ${args[0]} failed (${error ?? status}).\n${logs.join("")}`);
  }
}

/** Returns the URL of a schema, creating it if needed. */
export async function schemaAt(url: string, name: string): Promise<string> {
  const driver = await openPostgresqlDriver(url);
  await driver.script(`CREATE SCHEMA IF NOT EXISTS ${name}`).finally(driver.close);
  return `${url}?schema=${name}`;
}
