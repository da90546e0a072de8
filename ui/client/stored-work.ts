import { createListeners } from "./listeners";
import { withStorage } from "./storage";

// localStorage, for work that exists nowhere else. What it cannot take is held in memory and retried, the learner is
// told, and the tab warns before it closes.

const RETRY_MS = 2000;

const unstored = new Map<string, string>();
const listeners = createListeners();
let timer: ReturnType<typeof setTimeout> | undefined;
let isOverdue = false;

/** The keys and values that only this tab's memory holds. */
export const unstoredWork = (): ReadonlyMap<string, string> => unstored;

/** Whether some has outlasted a retry. Most is saved by the host sooner than that, and needs no alarm. */
export const isUnstoredOverdue = (): boolean => isOverdue;

export const subscribeToStoredWork = listeners.subscribe;

export const readWork = (key: string): string | null =>
  unstored.get(key) ?? withStorage((storage) => storage.getItem(key)) ?? null;

export const workKeys = (): string[] => [...new Set([...(withStorage(Object.keys) ?? []), ...unstored.keys()])];

/** Returns whether it has reached localStorage. */
export function storeWork(key: string, value: string): boolean {
  const isStored = tryToStore(key, value);
  if (!isStored) unstored.set(key, value);
  if (!isStored || unstored.delete(key)) afterChange();
  return isStored;
}

export function removeWork(key: string): void {
  withStorage((storage) => storage.removeItem(key));
  if (unstored.delete(key)) afterChange();
}

/** Leaves what was stored under the key before, if there is no room. */
export function tryToStore(key: string, value: string): boolean {
  return (
    withStorage((storage) => {
      storage.setItem(key, value);
      return true;
    }) ?? false
  );
}

function storeAgain(): void {
  // A failed write is slow, and thousands may wait, so this gives up after a few.
  let triesLeft = 20;
  for (const [key, value] of unstored) {
    if (tryToStore(key, value)) unstored.delete(key);
    else if (--triesLeft === 0) break;
  }
}

function retry(): void {
  timer = undefined;
  storeAgain();
  isOverdue = true;
  afterChange();
}

function warnIfUnstored(event: BeforeUnloadEvent): void {
  storeAgain();
  if (unstored.size > 0) event.preventDefault();
}

function afterChange(): void {
  if (unstored.size > 0) {
    timer ??= setTimeout(retry, RETRY_MS);
    addEventListener("beforeunload", warnIfUnstored);
  } else {
    clearTimeout(timer);
    timer = undefined;
    isOverdue = false;
    removeEventListener("beforeunload", warnIfUnstored);
  }
  listeners.notify();
}
