import { type Entry, isEntryKey, parseEntry } from "@/engine/progress/outbox-entry";
import { pageUserKey } from "./storage";
import { readWork, removeWork, storeWork, workKeys } from "./stored-work";

/** Null for a key of localStorage that is not one of this user's entries. */
export function entryKeyOf(storageKey: string, prefix = pageUserKey("")): string | null {
  const key = storageKey.slice(prefix.length);
  return storageKey.startsWith(prefix) && isEntryKey(key) ? key : null;
}

export function storedEntryKeys(): string[] {
  const prefix = pageUserKey("");
  return workKeys().flatMap((storageKey) => entryKeyOf(storageKey, prefix) ?? []);
}

/** Those of `keys` that are stored, and not known to `isKnown`, which spares the parsing. */
export function readEntries(keys: string[], isKnown: (key: string, json: string) => boolean): Entry[] {
  const prefix = pageUserKey("");
  return keys.flatMap((key) => {
    const json = readWork(prefix + key);
    return json === null || isKnown(key, json) ? [] : parseEntry(key, json);
  });
}

export function storeEntry({ key, json }: Entry): void {
  storeWork(pageUserKey(key), json);
}

/** Leaves a newer change that was stored under the same key. */
export function removeEntry({ key, json }: Entry): void {
  if (readWork(pageUserKey(key)) === json) removeWork(pageUserKey(key));
}
