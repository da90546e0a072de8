import { SENDER_HEADER } from "@/engine/accounts/viewer";
import type { Change } from "@/engine/progress/changes";
import { CHANGE_LIMITS } from "@/engine/progress/limits";
import {
  addOwn,
  addRemote,
  afterReply,
  type Entry,
  nextBatch,
  type Outbox,
  openOutbox,
  otherVersionsIn,
  type Reply,
  type SyncError,
} from "@/engine/progress/outbox";
import { api } from "./api";
import { pageUserId, pageUserKey, withStorage } from "./storage";

// Every change is written to localStorage first, and stays there until the server has it, so a reload, a closed tab or
// a stopped server loses nothing. The rules are in engine/progress/outbox.ts.

export interface OutboxState {
  /** The changes that the page's HTML may lack. */
  changes: readonly Change[];
  unsent: number;
  error: SyncError | null;
}

const TYPING_PAUSE_MS = 200;
const AFTER_PAINT_MS = 30;
const RETRY_MS = 2000;
const REQUEST_TIMEOUT_MS = 15_000;

export const EMPTY_OUTBOX: OutboxState = { changes: [], unsent: 0, error: null };

const listeners = new Set<() => void>();
let outbox = openOutbox([]);
let state = EMPTY_OUTBOX;
let timer: ReturnType<typeof setTimeout> | undefined;
let isSending = false;
let isOpen = false;

const prefix = (): string => pageUserKey("unsent:");

export const outboxState = (): OutboxState => state;

export function subscribeToOutbox(listener: () => void): () => void {
  open();
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function record(change: Change): void {
  open();
  const { outbox: next, entry } = addOwn(outbox, change);
  if (entry) withStorage((storage) => storage.setItem(prefix() + entry.key, entry.json));
  publish(next);
  sendIn(change.type === "draft" || change.type === "snippet" ? TYPING_PAUSE_MS : AFTER_PAINT_MS);
}

/** Sends one batch at once, as before signing out. It stays in the outbox until the regular sending confirms it. */
export async function sendUnsent(): Promise<void> {
  if (outbox.unsent.size === 0) return;
  const reply = await post(nextBatch(outbox, CHANGE_LIMITS.perRequest));
  outbox = addRemote(outbox, otherVersionsIn(reply));
}

function open(): void {
  if (isOpen) return;
  isOpen = true;
  // Another tab's changes show in this one too, so that neither goes stale.
  addEventListener("storage", ({ key, newValue }) => {
    const change: Change | null = key?.startsWith(prefix()) ? JSON.parse(newValue ?? "null") : null;
    if (change) publish(addRemote(outbox, [change]));
  });
  addEventListener("online", () => sendIn(0));
  document.addEventListener("visibilitychange", () => {
    if (document.hidden) void sendUnsent();
  });
  const names = withStorage((storage) => Object.keys(storage)) ?? [];
  publish(openOutbox(names.filter((name) => name.startsWith(prefix())).flatMap((name) => readEntry(name) ?? [])));
  sendIn(0);
}

function readEntry(name: string): Entry | undefined {
  return withStorage((storage) => {
    const json = storage.getItem(name) ?? "";
    return { key: name.slice(prefix().length), json, change: JSON.parse(json) };
  });
}

/** Leaves a newer change that was stored under the same key. */
function removeEntry({ key, json }: Entry): void {
  withStorage((storage) => storage.getItem(prefix() + key) === json && storage.removeItem(prefix() + key));
}

function publish(next: Outbox): void {
  outbox = next;
  state = { changes: [...next.known.values()], unsent: next.unsent.size, error: next.error };
  for (const listener of listeners) listener();
}

function sendIn(delayMs: number): void {
  clearTimeout(timer);
  timer = setTimeout(sendAll, delayMs);
}

async function sendAll(): Promise<void> {
  if (isSending) return;
  isSending = true;
  while (outbox.unsent.size > 0) {
    const batch = nextBatch(outbox);
    // Awaited before `outbox` is read again, because changes may be recorded meanwhile.
    const reply = await post(batch);
    const { outbox: next, settled, shouldRetry } = afterReply(outbox, batch, reply);
    for (const entry of settled) removeEntry(entry);
    publish(next);
    if (shouldRetry) {
      sendIn(RETRY_MS);
      break;
    }
  }
  isSending = false;
}

function post(batch: Entry[]): Promise<Reply> {
  return api(
    "POST /api/changes",
    { body: { changes: batch.map(({ change }) => change) } },
    { headers: { [SENDER_HEADER]: pageUserId() }, keepalive: true, signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS) },
  );
}
