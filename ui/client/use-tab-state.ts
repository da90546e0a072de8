import { useSyncExternalStore } from "react";
import { pageUserKey } from "./storage";

const values = new Map<string, unknown>();
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Null until something has been kept under this name. */
export function readTabState<Value>(name: string): Value | null {
  if (!values.has(name)) {
    try {
      values.set(name, JSON.parse(sessionStorage.getItem(pageUserKey(name)) ?? "null"));
    } catch {
      values.set(name, null);
    }
  }
  return values.get(name) as Value | null;
}

/**
 * State that outlives Back and a reload, and ends with the tab. It is null at first.
 * What `isStored` rules out, such as a bulky result that can be made again, outlives only Back.
 */
export function useTabState<Value>(name: string, { isStored = true } = {}): [Value | null, (value: Value) => void] {
  const write = (value: Value): void => {
    values.set(name, value);
    try {
      if (isStored) sessionStorage.setItem(pageUserKey(name), JSON.stringify(value));
    } catch {
      // Storage that is full or forbidden leaves the value in memory.
    }
    for (const listener of listeners) listener();
  };
  return [
    useSyncExternalStore(
      subscribe,
      () => readTabState<Value>(name),
      () => null,
    ),
    write,
  ];
}

/** Plain data that `derive` works out with `readTabState`, kept up to date. The server's HTML has `initial`. */
export function useDerivedTabState<Value>(derive: () => Value, initial: Value): Value {
  // As JSON, so that equal data is the same snapshot.
  const json = useSyncExternalStore(
    subscribe,
    () => JSON.stringify(derive()),
    () => JSON.stringify(initial),
  );
  return JSON.parse(json);
}
