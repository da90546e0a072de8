import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";

export interface ServerOptions {
  env?: Record<string, string>;
  /** What runs the command, if not this checkout's own script. */
  command?: string[];
  cwd?: string;
}

/** The production server, in a process of its own. Run from the package's root. */
export class Server {
  url = "";
  /** All that it has printed since it was last started. */
  printed = "";
  private process: ChildProcess | undefined;

  constructor(
    public args: string[],
    public options: ServerOptions = {},
  ) {}

  get pid(): number | undefined {
    return this.process?.pid;
  }

  /** After a stop, it comes back on the same port. */
  start(): Promise<void> {
    const port = this.url ? new URL(this.url).port : "0";
    const { env, cwd, command: [program = "", ...before] = [process.execPath, "cli/bin.js"] } = this.options;
    const child = spawn(program, [...before, "serve", "--port", port, ...this.args], {
      cwd,
      env: { ...process.env, ...env },
    });
    this.process = child;
    this.printed = "";
    return new Promise((started, fail) => {
      for (const stream of [child.stdout, child.stderr]) {
        stream.on("data", (text) => {
          this.printed += text;
          if (!this.printed.includes("Ctrl+C")) return;
          this.url = /http:\/\/\S+/.exec(this.printed)?.[0] ?? "";
          started();
        });
      }
      child.once("close", () => fail(new Error(`The server ended before it printed its URL: ${this.printed}`)));
    });
  }

  /** Returns its exit status. */
  async kill(signal: NodeJS.Signals = "SIGKILL"): Promise<number | null> {
    return this.process?.kill(signal) ? (await once(this.process, "exit"))[0] : null;
  }
}
