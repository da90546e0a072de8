import { isEntryKey, parseEntry } from "@/engine/progress/outbox-entry";
import { keyForDraft, readWorkFile, WORK_FILE_LIMITS, type WorkItem, writeWorkFile } from "@/engine/progress/work-file";
import { saveFile } from "../client/api";
import { addEntries, waitingEntries } from "../client/outbox";
import { pageUserKey } from "../client/storage";
import { readWork, storeWork, unstoredWork } from "../client/stored-work";

/** Downloads what waits in the outbox, and the drafts that the browser could not store. It needs no connection. */
export function downloadUnsavedWork(): void {
  const prefixLength = pageUserKey("").length;
  const items = new Map<string, WorkItem>(waitingEntries().map((entry) => [entry.key, entry]));
  for (const [storageKey, json] of unstoredWork()) {
    const key = storageKey.slice(prefixLength);
    items.set(key, { key, json });
  }
  const now = new Date();
  const file = new Blob([writeWorkFile([...items.values()], now.getTime())], { type: "text/plain;charset=utf-8" });
  saveFile(file, `eigenclass-unsaved-${now.toISOString().slice(0, 10)}.txt`);
}

/** Resolves once its changes have been sent, or are waiting. */
export async function importUnsavedWork(file: File): Promise<{ changes: number; drafts: number } | { error: string }> {
  if (file.size > WORK_FILE_LIMITS.bytes)
    return { error: `That file is larger than ${WORK_FILE_LIMITS.bytes / 1e6} MB, the limit for unsaved work.` };
  const read = await file.text().then(readWorkFile, () => ({ error: "That file could not be read. Choose it again." }));
  if ("error" in read) return read;
  const drafts = read.items.filter(({ key }) => !isEntryKey(key));
  for (const draft of drafts) {
    const key = keyForDraft(draft, readWork(pageUserKey(draft.key)));
    if (key !== null) storeWork(pageUserKey(key), draft.json);
  }
  const entries = read.items.filter(({ key }) => isEntryKey(key)).map(({ key, json }) => parseEntry(key, json));
  await addEntries(entries);
  return { changes: entries.length, drafts: drafts.length };
}
