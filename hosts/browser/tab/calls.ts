import { newId } from "@/engine/new-id";
import type { HostRequest } from "@/engine/page-config";
import { type Call, jsonReply, type Reply, type TabMessage } from "../protocol";

/** The requests that change nothing, or that change nothing more the second time. */
const REPEATABLE = /^(GET |POST \/api\/(changes$|notes\/preview$|courses\/))/;

const INTERRUPTED =
  "The tab that held your data was closed before it answered. This was done whole or not at all: check, and then try again.";

export const UNANSWERED =
  "Another tab of this site holds your data, and is not answering. Switch to that tab or close it, and then try again.";

interface Pending {
  call: Call;
  /** The term of the owner that has it. */
  term?: string | undefined;
  /** Set once a job has started to report. */
  stream?: ReadableStreamDefaultController<Uint8Array>;
  resolve(response: Response): void;
  reject(error: unknown): void;
}

/** This tab's requests that await an answer. */
export class Calls {
  private readonly pending = new Map<string, Pending>();

  constructor(private readonly post: (message: TabMessage) => void) {}

  get isEmpty(): boolean {
    return this.pending.size === 0;
  }

  add(url: string, { method = "GET", body, signal }: HostRequest): Promise<Response> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const id = newId();
      this.pending.set(id, { call: { id, method, url, body }, resolve, reject });
      signal?.addEventListener("abort", () => this.cancel(id, signal.reason));
    });
  }

  /** Sends those that no owner has. */
  sendTo(term: string): void {
    for (const pending of this.pending.values()) {
      if (pending.term) continue;
      pending.term = term;
      this.post({ kind: "call", term, call: pending.call, sentMs: Date.now() });
    }
  }

  /** Returns false if it is for another tab. */
  receive({ id, head, body, isLast }: Reply): boolean {
    const pending = this.pending.get(id);
    if (!pending) return false;
    if (isLast) this.pending.delete(id);
    if (head) {
      const start = (stream: Pending["stream"]): unknown => Object.assign(pending, { stream });
      pending.resolve(new Response(isLast ? body : new ReadableStream({ start, cancel: () => this.cancel(id) }), head));
    }
    pending.stream?.enqueue(new TextEncoder().encode(body as string));
    if (isLast) pending.stream?.close();
    return true;
  }

  /** Frees an ended term's calls for the next owner. Without `interrupted`, any of them may have been started. */
  takeBack(term: string, interrupted?: string[]): void {
    for (const [id, pending] of this.pending) {
      if (pending.term !== term) continue;
      const { method, url } = pending.call;
      if (interrupted?.includes(id) === false || REPEATABLE.test(`${method} ${url}`)) pending.term = undefined;
      else this.fail(id, INTERRUPTED);
    }
  }

  failAll(error: string): void {
    for (const id of this.pending.keys()) this.fail(id, error);
  }

  rejectAll(error: unknown): void {
    for (const id of this.pending.keys()) this.cancel(id, error);
  }

  private fail(id: string, error: string): void {
    this.post({ kind: "cancel", id });
    const isJob = this.pending.get(id)?.stream;
    this.receive(isJob ? { id, body: `${JSON.stringify({ error })}\n`, isLast: true } : jsonReply(id, 503, { error }));
  }

  private cancel(id: string, reason?: unknown): void {
    const pending = this.pending.get(id);
    if (!pending) return;
    this.pending.delete(id);
    this.post({ kind: "cancel", id });
    pending.reject(reason);
    pending.stream?.error(reason);
  }
}
