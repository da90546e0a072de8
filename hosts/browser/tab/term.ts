import { newId } from "@/engine/new-id";
import { type Call, jsonReply, type TabMessage } from "../protocol";
import { UNANSWERED } from "./calls";
import type { DatabaseWorker } from "./database-worker";

/** How long a tab waits for an owner that says nothing, as one does that was suspended without notice. */
export const SILENCE_MS = 10_000;

/** Serves every tab's calls, from when this tab gets the database until it gives it up. */
export class Term {
  readonly id = newId();
  /** Resolves to true if the database is in memory. Rejects if the Worker cannot be loaded. */
  readonly opened: Promise<boolean>;
  private readonly started = new Set<string>();
  /** The calls that arrive while the database opens. They are not started, so they can go to another owner. */
  private readonly queued = new Map<string, Call>();
  private state: "opening" | "serving" | "ending" | "ended" = "opening";

  constructor(
    private readonly worker: DatabaseWorker,
    private readonly post: (message: TabMessage) => void,
  ) {
    worker.onReply = (reply) => {
      if (reply.isLast) this.started.delete(reply.id);
      post({ kind: "reply", reply });
    };
    this.opened = worker.open();
  }

  get isIdle(): boolean {
    return this.state === "serving" && this.started.size === 0;
  }

  serve(): void {
    if (this.state !== "opening") return;
    this.state = "serving";
    for (const call of this.queued.values()) this.accept(call, Date.now());
    this.queued.clear();
  }

  accept(call: Call, sentMs: number): void {
    // Its sender may have given up, and told the user that it failed.
    if (Date.now() - sentMs > SILENCE_MS / 2)
      this.post({ kind: "reply", reply: jsonReply(call.id, 503, { error: UNANSWERED }) });
    else if (this.state !== "serving") this.queued.set(call.id, call);
    else {
      this.started.add(call.id);
      this.worker.post({ kind: "call", call });
    }
  }

  cancel(id: string): void {
    this.queued.delete(id);
    if (this.started.has(id)) this.worker.post({ kind: "cancel", id });
  }

  /** Finishes the calls that have started, and closes the database. */
  async resign(): Promise<void> {
    if (this.state === "ending" || this.state === "ended") return;
    this.state = "ending";
    await this.opened.then(
      () => this.worker.close(),
      () => {},
    );
    this.end();
  }

  /** Tells the tabs at once. The caller must see to it that the Worker no longer holds the files. */
  end(): void {
    if (this.state === "ended") return;
    this.state = "ended";
    this.post({ kind: "resigned", term: this.id, interrupted: [...this.started] });
  }
}
