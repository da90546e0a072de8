import type { Library } from "@/engine/library/library";
import { provideCompiler } from "@/prisma/store/database/browser-compiler";
import { PackedLibrary } from "../packed-courses";
import type { Call, Reply } from "../protocol";
import { serveCall } from "./api";
import { SiteDatabase } from "./database";
import { completeGlobals } from "./globals";
import { startSqlite } from "./sqlite";

interface Downloads {
  sqlite: WebAssembly.Module;
  compiler: WebAssembly.Module;
  courses: string;
}

/** A loaded Worker. It opens the database whenever its tab becomes the owner. */
export class Session {
  private readonly running = new Map<string, { cancel: AbortController; done: Promise<void> }>();
  private opened: Promise<void> | undefined;

  private constructor(
    private readonly database: SiteDatabase,
    private readonly library: Library,
  ) {}

  static async start({ sqlite, compiler, courses, directory }: Downloads & { directory: string | null }) {
    const sqlite3 = await startSqlite(sqlite);
    completeGlobals();
    provideCompiler(compiler);
    return new Session(new SiteDatabase(sqlite3, directory), new PackedLibrary(courses));
  }

  get isTemporary(): boolean {
    return this.database.memoryReason !== undefined;
  }

  /** A failure is not thrown here: each call tries again, and reports it. */
  async open(): Promise<void> {
    await this.ensureOpen().catch(() => {});
  }

  async close(): Promise<void> {
    await Promise.all([...this.running.values()].map(({ done }) => done));
    this.opened = undefined;
    await this.database.close();
  }

  call(call: Call, send: (reply: Reply) => void): void {
    const cancel = new AbortController();
    const site = { database: this.database, library: this.library, opened: this.ensureOpen() };
    const done = serveCall(site, call, cancel.signal, send).finally(() => this.running.delete(call.id));
    this.running.set(call.id, { cancel, done });
  }

  cancel(id: string): void {
    this.running.get(id)?.cancel.abort();
  }

  private ensureOpen(): Promise<void> {
    if (!this.opened) {
      this.opened = this.database.open();
      this.opened.catch(() => (this.opened = undefined));
    }
    return this.opened;
  }
}
