import { mergeTexts } from "@/engine/studio/merge";
import type { LessonSave, LessonText } from "@/operations/studio/lessons";
import type { Reply } from "@/ui/client/api";

export interface SaveState {
  text: string;
  /** The version that `text` started from. Of one that 0.1.0 kept in the browser, only the hash is known. */
  saved: { text: string | null; hash: string };
  /** Why the last try failed. */
  error: string;
  /** What was saved elsewhere meanwhile, and clashes. Nothing more is saved until the author has chosen. */
  theirs: LessonText | null;
  /** The server no longer has the lesson. */
  isRemoved: boolean;
}

export type Winner = "mine" | "theirs" | "both";

/** Typing that the server does not have yet, with the hash of the text that it started from. */
export interface Unsaved {
  text: string;
  base: string;
  baseText?: string;
}

export interface SaveLine {
  send(save: LessonSave): Promise<Reply<{ hash: string }>>;
  /** Null when the server cannot be reached. */
  fetch(): Promise<LessonText | null>;
  /** Keeps it on this device, in case the tab is closed. */
  keep(unsaved: Unsaved | null): void;
}

const PAUSE_MS = 400;
/** However steadily someone types. */
const LONGEST_WAIT_MS = 3000;
const RETRY_MS = 3000;

/** Saves one lesson as it is typed, and never over a change that was made elsewhere: the two are merged. */
export class Autosave {
  state: SaveState;
  private readonly listeners = new Set<() => void>();
  /** Texts whose saves got no answer, and may have been stored all the same. */
  private readonly unanswered = new Set<string>();
  private queue: Promise<unknown> = Promise.resolve();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private dueMs = Number.POSITIVE_INFINITY;
  private isOpen = true;

  constructor(
    saved: SaveState["saved"],
    private readonly line: SaveLine,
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
    void this.catchUp();
  }

  /** Takes over what another tab left unsaved. Nothing typed here may be unsaved. */
  resume({ text, base, baseText }: Unsaved): void {
    const { saved } = this.state;
    this.unanswered.add(text);
    this.set({ text, saved: base === saved.hash ? saved : { text: baseText ?? null, hash: base } });
    void this.flush();
  }

  /** Another tab has taken over this text of ours. If the server turns out to have it, that is no clash. */
  mayBeStored(text: string): void {
    this.unanswered.add(text);
  }

  /** One last try. What fails stays on this device for the next visit. */
  close({ putBack = false } = {}): Promise<boolean> {
    this.isOpen = false;
    return this.flush({ putBack });
  }

  type(text: string): void {
    this.set({ text });
    this.dueMs = Math.min(this.dueMs, Date.now() + LONGEST_WAIT_MS);
    this.flushIn(Math.min(PAUSE_MS, this.dueMs - Date.now()));
  }

  /** Gives whether all is saved. `putBack` adds the lesson to the course again if it has been removed. */
  flush({ putBack = false } = {}): Promise<boolean> {
    clearTimeout(this.timer);
    this.dueMs = Number.POSITIVE_INFINITY;
    return this.inTurn(async () => {
      await this.save(putBack);
      return this.isSaved;
    });
  }

  /** Takes up what another tab has saved, if nothing typed here would be lost. */
  catchUp(): Promise<void> {
    return this.inTurn(async () => {
      const stored = await this.line.fetch();
      if (stored && this.isSaved && stored.hash !== this.state.saved.hash)
        this.set({ text: stored.text, saved: stored });
    });
  }

  settle(winner: Winner): void {
    const { theirs, text, saved } = this.state;
    if (!theirs) return;
    const texts = { mine: text, theirs: theirs.text, both: mergeTexts(saved.text, text, theirs.text).text };
    this.set({ text: texts[winner], saved: theirs, theirs: null });
    void this.flush();
  }

  private async save(putBack = false): Promise<void> {
    const { text, saved, theirs } = this.state;
    if (theirs) return;
    if (this.isSaved && this.unanswered.size === 0) return this.set({ error: "", isRemoved: false });
    const answer = await this.line.send({ text, base: saved.hash, putBack });
    if ("result" in answer) {
      this.unanswered.clear();
      return this.set({ saved: { text, hash: answer.result.hash }, error: "", isRemoved: false });
    }

    const stored = answer.status === 409 ? await this.line.fetch() : null;
    if (stored && this.unanswered.has(stored.text)) {
      this.unanswered.clear();
      this.set({ saved: stored });
      return this.save();
    }
    if (stored && stored.hash !== saved.hash) {
      // With what has been typed since the save was sent.
      const merge = mergeTexts(saved.text, this.state.text, stored.text);
      if (merge.hasClash) return this.set({ theirs: stored, error: "", isRemoved: false });
      this.set({ text: merge.text, saved: stored });
      return this.save();
    }
    if (answer.status === undefined || answer.status >= 500) this.unanswered.add(text);
    this.set({ error: answer.error, isRemoved: answer.status === 404 });
    if (this.isOpen && answer.status !== 400 && answer.status !== 413) this.flushIn(RETRY_MS);
  }

  private flushIn(delayMs: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), delayMs);
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const done = this.queue.then(work);
    this.queue = done;
    return done;
  }

  private set(change: Partial<SaveState>): void {
    this.state = { ...this.state, ...change };
    const { text, saved } = this.state;
    this.line.keep(this.isSaved ? null : { text, base: saved.hash, baseText: saved.text ?? undefined });
    for (const listener of this.listeners) listener();
  }
}
