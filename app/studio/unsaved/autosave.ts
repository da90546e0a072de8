import { mergeTexts } from "@/engine/studio/merge";
import type { LessonText } from "@/operations/studio/lessons";
import type { LessonSave } from "@/operations/studio/schemas";
import type { Reply } from "@/ui/client/api";

export interface SaveState {
  text: string;
  /** The version that `text` started from. For an edit that 0.1.0 stored, only its hash is known. */
  saved: { text: string | null; hash: string };
  /** Why the last save failed. */
  error: string;
  /** A conflicting text that was saved elsewhere. Saving pauses until the author resolves the conflict. */
  theirs: LessonText | null;
  /** The server no longer has the lesson. */
  isRemoved: boolean;
}

export type Resolution = "mine" | "theirs" | "both";

/** An edit that the server does not have yet, with the hash of the text that it started from. */
export interface PendingEdit {
  text: string;
  base: string;
  baseText?: string;
}

export interface SaveBackend {
  send(save: LessonSave): Promise<Reply<{ hash: string }>>;
  /** Null when the server cannot be reached. */
  fetch(): Promise<LessonText | null>;
  /** Stores the edit in the browser, in case the tab is closed. */
  storeLocally(edit: PendingEdit | null): void;
}

const DEBOUNCE_MS = 400;
/** Continuous typing is still saved this often. */
const MAX_WAIT_MS = 3000;
const RETRY_MS = 3000;

/** Saves one lesson as it is typed, and never over a change that was made elsewhere: the two are merged. */
export class Autosave {
  state: SaveState;
  private readonly listeners = new Set<() => void>();
  /** Texts whose saves got no reply, and may have been stored anyway. */
  private readonly unconfirmed = new Set<string>();
  private queue: Promise<unknown> = Promise.resolve();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private dueMs = Number.POSITIVE_INFINITY;
  private isOpen = true;

  constructor(
    saved: SaveState["saved"],
    private readonly backend: SaveBackend,
  ) {
    this.state = { text: saved.text ?? "", saved, error: "", theirs: null, isRemoved: false };
  }

  get isSaved(): boolean {
    return this.state.text === this.state.saved.text && !this.state.theirs;
  }

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  open(): void {
    this.isOpen = true;
    void this.refresh();
  }

  /** Takes over the edit that another tab left unsaved. Call it only while `isSaved`. */
  resume({ text, base, baseText }: PendingEdit): void {
    const { saved } = this.state;
    this.unconfirmed.add(text);
    this.set({ text, saved: base === saved.hash ? saved : { text: baseText ?? null, hash: base } });
    void this.flush();
  }

  /** Another tab has taken over this text of ours. If the server turns out to have it, that is not a conflict. */
  markUnconfirmed(text: string): void {
    this.unconfirmed.add(text);
  }

  /** Saves once more, without retries. If that fails, the edit stays in the browser for the next visit. */
  close({ putBack = false } = {}): Promise<boolean> {
    this.isOpen = false;
    return this.flush({ putBack });
  }

  setText(text: string): void {
    this.set({ text });
    this.dueMs = Math.min(this.dueMs, Date.now() + MAX_WAIT_MS);
    this.flushIn(Math.min(DEBOUNCE_MS, this.dueMs - Date.now()));
  }

  /** Returns whether everything is saved. `putBack` adds the lesson to the course again if it has been removed. */
  flush({ putBack = false } = {}): Promise<boolean> {
    clearTimeout(this.timer);
    this.dueMs = Number.POSITIVE_INFINITY;
    return this.enqueue(async () => {
      await this.save(putBack);
      return this.isSaved;
    });
  }

  /** Loads what another tab has saved, unless there are unsaved edits here. */
  refresh(): Promise<void> {
    return this.enqueue(async () => {
      const stored = await this.backend.fetch();
      if (stored && this.isSaved && stored.hash !== this.state.saved.hash)
        this.set({ text: stored.text, saved: stored });
    });
  }

  resolveConflict(resolution: Resolution): void {
    const { theirs, text, saved } = this.state;
    if (!theirs) return;
    const texts = { mine: text, theirs: theirs.text, both: mergeTexts(saved.text, text, theirs.text).text };
    this.set({ text: texts[resolution], saved: theirs, theirs: null });
    void this.flush();
  }

  private async save(putBack = false): Promise<void> {
    const { text, saved, theirs } = this.state;
    if (theirs) return;
    if (this.isSaved && this.unconfirmed.size === 0) return this.set({ error: "", isRemoved: false });
    const reply = await this.backend.send({ text, base: saved.hash, putBack });
    if ("result" in reply) {
      this.unconfirmed.clear();
      return this.set({ saved: { text, hash: reply.result.hash }, error: "", isRemoved: false });
    }

    const stored = reply.status === 409 ? await this.backend.fetch() : null;
    if (stored && this.unconfirmed.has(stored.text)) {
      this.unconfirmed.clear();
      this.set({ saved: stored });
      return this.save();
    }
    if (stored && stored.hash !== saved.hash) {
      // `state.text` includes what was typed while the save was in flight.
      const merge = mergeTexts(saved.text, this.state.text, stored.text);
      if (merge.hasConflict) return this.set({ theirs: stored, error: "", isRemoved: false });
      this.set({ text: merge.text, saved: stored });
      return this.save();
    }
    if (reply.status === undefined || reply.status >= 500) this.unconfirmed.add(text);
    this.set({ error: reply.error, isRemoved: reply.status === 404 });
    if (this.isOpen && reply.status !== 400 && reply.status !== 413) this.flushIn(RETRY_MS);
  }

  private flushIn(delayMs: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), delayMs);
  }

  private enqueue<Result>(work: () => Promise<Result>): Promise<Result> {
    const done = this.queue.then(work);
    this.queue = done;
    return done;
  }

  private set(change: Partial<SaveState>): void {
    this.state = { ...this.state, ...change };
    const { text, saved } = this.state;
    this.backend.storeLocally(this.isSaved ? null : { text, base: saved.hash, baseText: saved.text ?? undefined });
    for (const listener of this.listeners) listener();
  }
}
