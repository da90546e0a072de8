import { isWork } from "@/engine/progress/backup-reminder";
import type { Change } from "@/engine/progress/changes";
import { endsWelcome } from "@/engine/progress/home";
import { Outbox, type RefusedEntry, type Reply, type SaveResult, type SyncError } from "@/engine/progress/outbox";
import { bodyOf, type Entry, parseEntry } from "@/engine/progress/outbox-entry";
import { api } from "./api";
import { createListeners } from "./listeners";
import { entryKeyOf, readEntries, removeEntry, storedEntryKeys, storeEntry } from "./outbox-storage";
import { rememberSent, shareRecentlySent } from "./recently-sent";
import { markReturning } from "./returning";
import { reportTemporary, reportWorkSaved } from "./site-storage";
import { pageUserHeaders } from "./storage";
import { readWork } from "./stored-work";

// Every change is written to localStorage first, and stays there until the host has it, so a reload, a closed tab or
// a stopped server loses nothing. The rules are in engine/progress/outbox.ts.

export interface OutboxState {
  /** The changes that the page's loaded state may lack. */
  readonly changes: readonly Change[];
  /** Counts the states. `touched` has the changes that have entered or left `changes` since the one before. */
  revision: number;
  touched: readonly Change[];
  /** Without the refused changes, which nothing waits for. */
  unsent: number;
  refused: number;
  error: SyncError | null;
}

const TYPING_PAUSE_MS = 200;
const AFTER_PAINT_MS = 30;
const RETRY_MS = 2000;
const REQUEST_TIMEOUT_MS = 15_000;
/** How long another tab has to send its own change, before this one assumes that it has closed. */
const ADOPT_AFTER_MS = 3000;

export const EMPTY_OUTBOX: OutboxState = { changes: [], revision: 0, touched: [], unsent: 0, refused: 0, error: null };

const outbox = new Outbox();
const listeners = createListeners();
/** The JSON of entries that a temporary database has. They stay in localStorage, for the next page load to replay. */
const temporary = new Map<string, string>();
let state = EMPTY_OUTBOX;
let timer: ReturnType<typeof setTimeout> | undefined;
let sending: Promise<void> | null = null;
let isOpen = false;

export const outboxState = (): OutboxState => state;
export const refusedEntries = (): RefusedEntry[] => [...outbox.refused.values()];
export const waitingEntries = (): Entry[] => [...outbox.refused.values(), ...outbox.unsent.values()];

export function subscribeToOutbox(listener: () => void): () => void {
  open();
  return listeners.subscribe(listener);
}

export function record(change: Change): void {
  open();
  const entry = outbox.addOwn(change);
  if (entry) storeEntry(entry);
  if (endsWelcome(change)) markReturning(true);
  publish();
  sendIn(change.type === "draft" || change.type === "snippet" ? TYPING_PAUSE_MS : AFTER_PAINT_MS);
}

/** Sends what waits at once, as before loading data or signing out. */
export function sendUnsent(): Promise<void> {
  return outbox.nextBatch().length < outbox.unsent.size ? sendAll() : sendBatchNow();
}

/** Does not wait for a request in flight. The batch stays in the outbox until the regular sending confirms it. */
async function sendBatchNow(): Promise<void> {
  if (outbox.unsent.size === 0) return;
  const reply = await post(outbox.nextBatch());
  if ("result" in reply) for (const change of reply.result?.otherVersions ?? []) outbox.addRemote(change);
}

/** Resolves when nothing is unsent, or a request has failed. */
export function sendAll(): Promise<void> {
  sending ??= sendBatches().finally(() => {
    sending = null;
  });
  return sending;
}

/** Adds entries from a file. */
export function addEntries(entries: Entry[]): Promise<void> {
  open();
  for (const entry of outbox.adopt(entries)) storeEntry(entry);
  publish();
  return sendAll();
}

export function retryRefused(): Promise<void> {
  outbox.retryRefused();
  publish();
  return sendAll();
}

export function discardRefused(entries: Entry[]): void {
  for (const entry of entries) {
    if (outbox.refused.get(entry.key)?.json !== entry.json) continue;
    outbox.discard(entry.key);
    removeEntry(entry);
  }
  publish();
}

function open(): void {
  if (isOpen) return;
  isOpen = true;
  addEventListener("storage", onStorage);
  addEventListener("online", () => sendIn(0));
  // A frozen or cached page misses storage events.
  document.addEventListener("visibilitychange", () => (document.hidden ? sendBatchNow() : adopt(storedEntryKeys())));
  adopt(storedEntryKeys());
  shareRecentlySent((entries) => {
    for (const { change } of entries) if (change) outbox.addRemote(change);
    publish();
  });
}

function adopt(keys: string[]): void {
  const entries = readEntries(keys, (key, json) => json === (outbox.entryAt(key)?.json ?? temporary.get(key)));
  if (outbox.adopt(entries).length === 0) return;
  publish();
  sendIn(0);
}

/** Another tab's changes show in this one at once, and are sent from here if they are still there a little later. */
function onStorage({ key: storageKey, oldValue, newValue }: StorageEvent): void {
  if (storageKey === null) {
    // Another tab has cleared the storage.
    for (const entry of waitingEntries()) storeEntry(entry);
    return;
  }
  const key = entryKeyOf(storageKey);
  if (key === null) return;
  if (newValue !== null) {
    const { change } = parseEntry(key, newValue);
    if (change) outbox.addRemote(change);
    setTimeout(() => readWork(storageKey) === newValue && adopt([key]), ADOPT_AFTER_MS);
  } else if (outbox.refused.get(key)?.json === oldValue) outbox.refused.delete(key);
  publish();
}

function publish(): void {
  const touched = outbox.takeTouched();
  const status = { unsent: outbox.unsent.size, refused: outbox.refused.size, error: outbox.error };
  const { unsent, refused, error } = state;
  if (touched.length === 0 && JSON.stringify(status) === JSON.stringify({ unsent, refused, error })) return;
  state = {
    ...status,
    revision: state.revision + 1,
    touched,
    get changes() {
      return outbox.changes;
    },
  };
  listeners.notify();
}

function sendIn(delayMs: number): void {
  clearTimeout(timer);
  timer = setTimeout(sendAll, delayMs);
}

async function sendBatches(): Promise<void> {
  while (outbox.unsent.size > 0) {
    const batch = outbox.nextBatch();
    const reply = await post(batch);
    if (outbox.applyReply(batch, reply) && "result" in reply) afterSave(batch, reply.result);
    publish();
    if (outbox.error) return sendIn(RETRY_MS);
  }
}

function afterSave(batch: Entry[], { isTemporary }: SaveResult): void {
  rememberSent(batch);
  if (isTemporary) reportTemporary();
  for (const entry of batch) {
    if (isTemporary) temporary.set(entry.key, entry.json);
    else removeEntry(entry);
  }
  reportWorkSaved(batch.filter(({ change }) => change && isWork(change)).length);
}

function post(batch: Entry[]): Promise<Reply> {
  return api(
    "POST /api/changes",
    { body: bodyOf(batch) },
    { headers: pageUserHeaders(), keepalive: true, signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS) },
  );
}
