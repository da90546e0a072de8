import { useSyncExternalStore } from "react";
import { createListeners } from "./listeners";
import { pageUserKey } from "./storage";

const values = new Map<string, unknown>();
const { subscribe, notify } = createListeners();

/** Null until something has been stored under this name. */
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
 * State in sessionStorage, which survives Back and a reload. It is null at first.
 * With `isStored: false`, as for a large result that can be recomputed, it stays in memory and survives only Back.
 */
export function useTabState<Value>(name: string, { isStored = true } = {}): [Value | null, (value: Value) => void] {
  const write = (value: Value): void => {
    values.set(name, value);
    try {
      if (isStored) sessionStorage.setItem(pageUserKey(name), JSON.stringify(value));
    } catch {
      // Storage that is full or forbidden leaves the value in memory.
    }
    notify();
  };
  const read = (): Value | null => readTabState(name);
  return [useSyncExternalStore(subscribe, read, () => null), write];
}

/** Subscribes to plain data that `derive` computes with `readTabState`. The server renders `initial`. */
export function useDerivedTabState<Value>(derive: () => Value, initial: Value): Value {
  // As JSON, so that equal data is the same snapshot.
  const json = useSyncExternalStore(
    subscribe,
    () => JSON.stringify(derive()),
    () => JSON.stringify(initial),
  );
  return JSON.parse(json);
}
