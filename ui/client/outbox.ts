import { SENDER_HEADER } from "@/engine/accounts/viewer";
import { previewed } from "@/engine/course/preview-id";
import type { Change } from "@/engine/progress/changes";
import { CHANGE_LIMITS } from "@/engine/progress/limits";
import { ownKey, pageUser, withStorage } from "./storage";

/**
 * Every change goes to localStorage first and to the server after, until the server has it.
 * A reload, a closed tab or a stopped server loses nothing.
 */

export interface OutboxState {
  /** All that this tab knows of and the server's HTML may not: what is unsent, and what was sent since. */
  changes: readonly Change[];
  unsent: number;
  trouble: SyncError | null;
}

/** What is `held` is sent again later. What is `refused` never can be stored. */
export type SyncError = { kind: "refused" | "signed-out" } | { kind: "held"; reason: string };

const NOT_ANSWERING = "The server is not answering.";
const TYPING_PAUSE_MS = 200;
const AFTER_PAINT_MS = 30;
const RETRY_MS = 2000;
const REQUEST_TIMEOUT_MS = 15_000;
/** Browsers let a request outlive its page only up to 64 kB. */
const KEEPALIVE_CHARACTERS = 15_000;

export const EMPTY_OUTBOX: OutboxState = { changes: [], unsent: 0, trouble: null };

const known = new Map<string, Change>();
const unsent = new Map<string, string>();
const listeners = new Set<() => void>();
let state = EMPTY_OUTBOX;
let timer: ReturnType<typeof setTimeout> | undefined;
let isSending = false;
let isOpen = false;

const prefix = (): string => ownKey("unsent:");

export const outboxState = (): OutboxState => state;

export function subscribeToOutbox(listener: () => void): () => void {
  open();
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** `crypto.randomUUID` is missing over plain HTTP. */
export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Sends at once, as before signing out. What fails stays in the outbox. */
export async function sendUnsent(): Promise<void> {
  if (unsent.size > 0) await post(nextBatch(CHANGE_LIMITS.perRequest));
}

export function record(change: Change): void {
  const [key, json] = [keyOf(change), JSON.stringify(change)];
  known.set(key, change);
  if (!isPreviewed(change)) {
    unsent.set(key, json);
    withStorage((storage) => storage.setItem(prefix() + key, json));
  }
  publish(state.trouble);
  sendIn(change.type === "draft" || change.type === "snippet" ? TYPING_PAUSE_MS : AFTER_PAINT_MS);
}

const isPreviewed = (change: Change): boolean =>
  change.type !== "snippet" && previewed(change.type === "card" ? change.cardKey : change.courseId) !== null;

/** A newer position takes the place of the one before, as does a draft or snippet from the same run of edits. */
function keyOf(change: Change): string {
  switch (change.type) {
    case "draft":
      return `draft/${change.courseId}/${change.exerciseId}/${change.editId ?? ""}`;
    case "snippet":
      return `${change.id}/${change.editId ?? ""}`;
    case "position":
      return `position/${change.courseId}/${change.lessonId}`;
    default:
      return change.id;
  }
}

/** Takes in a change that was made elsewhere. Sending it is not this tab's job. */
function learn(change: Change): void {
  const key = keyOf(change);
  if (change.atMs >= (known.get(key)?.atMs ?? 0)) known.set(key, change);
}

function open(): void {
  if (isOpen) return;
  isOpen = true;
  for (const name of withStorage((storage) => Object.keys(storage)) ?? []) {
    if (!name.startsWith(prefix())) continue;
    withStorage((storage) => {
      const json = storage.getItem(name) ?? "";
      known.set(name.slice(prefix().length), JSON.parse(json));
      unsent.set(name.slice(prefix().length), json);
    });
  }
  // What another tab does shows in this one too, so that neither goes stale.
  addEventListener("storage", ({ key, newValue }) => {
    const change: Change | null = key?.startsWith(prefix()) ? JSON.parse(newValue ?? "null") : null;
    if (!change) return;
    learn(change);
    publish(state.trouble);
  });
  addEventListener("online", () => sendIn(0));
  document.addEventListener("visibilitychange", () => {
    if (document.hidden && unsent.size > 0) void post(nextBatch(CHANGE_LIMITS.perRequest));
  });
  publish(null);
  sendIn(0);
}

function publish(trouble: OutboxState["trouble"]): void {
  state = { changes: [...known.values()], unsent: unsent.size, trouble };
  for (const listener of listeners) listener();
}

function sendIn(delayMs: number): void {
  clearTimeout(timer);
  timer = setTimeout(sendAll, delayMs);
}

async function sendAll(): Promise<void> {
  if (isSending) return;
  isSending = true;
  let batchSize = CHANGE_LIMITS.perRequest;
  let refusal: SyncError | null = null;
  while (unsent.size > 0) {
    const batch = nextBatch(batchSize);
    const trouble = await post(batch);
    if (trouble && trouble.kind !== "refused") {
      publish(trouble);
      sendIn(RETRY_MS);
      break;
    }
    // Sent one by one, a change that the server will never take cannot hold up the others.
    if (trouble && batch.length > 1) {
      batchSize = 1;
      continue;
    }
    refusal ??= trouble;
    for (const [key, json] of batch) forget(key, json);
    publish(refusal);
  }
  isSending = false;
}

function nextBatch(size: number): [key: string, json: string][] {
  let room = CHANGE_LIMITS.requestBytes / 4;
  return [...unsent].slice(0, size).filter(([, json], position) => {
    room -= json.length;
    return position === 0 || room > 0;
  });
}

function forget(key: string, json: string): void {
  if (unsent.get(key) === json) unsent.delete(key);
  withStorage((storage) => storage.getItem(prefix() + key) === json && storage.removeItem(prefix() + key));
}

async function post(batch: [key: string, json: string][]): Promise<SyncError | null> {
  const body = `{"changes":[${batch.map(([, json]) => json).join()}]}`;
  try {
    const response = await fetch("/api/changes", {
      method: "POST",
      headers: { "Content-Type": "application/json", [SENDER_HEADER]: pageUser() },
      body,
      keepalive: body.length < KEEPALIVE_CHARACTERS,
      signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS),
    });
    // A network's own sign-in page may answer 200 too, so only the server's count means that they are stored.
    const { stored, otherVersions = [], error = NOT_ANSWERING } = await response.json().catch(() => ({}));
    if (stored === batch.length) {
      for (const version of otherVersions) learn(version);
      return null;
    }
    if (response.status === 400 || response.status === 413) return { kind: "refused" };
    return response.status === 401 ? { kind: "signed-out" } : { kind: "held", reason: String(error) };
  } catch {
    return { kind: "held", reason: NOT_ANSWERING };
  }
}
