import { z } from "zod";
import { decodeSegment } from "@/engine/decode-url";
import { parseJson } from "@/engine/json";
import type { LessonRef } from "@/engine/studio/renames";
import { api, apiOrNull } from "@/ui/client/api";
import { pageUserKey } from "@/ui/client/storage";
import { readWork, removeWork, storeWork, tryToStore, workKeys } from "@/ui/client/stored-work";
import { Autosave, type PendingEdit, type SaveBackend } from "./autosave";

/** A lesson edit that has not reached the server. Each tab stores its own in localStorage. */
interface LocalText extends PendingEdit {
  key: string;
  courseId: string;
  lesson: LessonRef;
}

/** A local text that could not be saved, and why. */
export type UnsavedText = LocalText & ({ cause: "conflict" | "removed" } | { cause: "error"; error: string });

const REQUEST_TIMEOUT_MS = 30_000;
const KEY = /^\/api\/studio\/([^/]+)\/lessons\/([^/:]+):/;

/** Version 0.1.0 stored only `text` and `base`. */
const storedText = z.object({
  text: z.string(),
  base: z.string(),
  baseText: z.string().optional(),
  revision: z.number().optional(),
});

export const localTextKey = (courseId: string, { handle }: LessonRef, tabId: string): string =>
  pageUserKey(`unsaved:/api/studio/${encodeURIComponent(courseId)}/lessons/${encodeURIComponent(handle)}:${tabId}`);

export function parseLocalText(key: string, json: string | null): LocalText | null {
  const prefix = pageUserKey("unsaved:");
  const [, course, handle] = KEY.exec(key.startsWith(prefix) ? key.slice(prefix.length) : "") ?? [];
  const stored = course && handle && storedText.safeParse(parseJson(json ?? "")).data;
  if (!stored) return null;
  const { revision, ...edit } = stored;
  return { ...edit, key, courseId: decodeSegment(course), lesson: { handle: decodeSegment(handle), revision } };
}

export const localTexts = (): LocalText[] => workKeys().flatMap((key) => parseLocalText(key, readWork(key)) ?? []);

export function storeLocalText(key: string, { revision }: LessonRef, edit: PendingEdit | null): void {
  if (!edit) removeWork(key);
  // The text alone first, in case there is no room for both.
  else if (storeWork(key, JSON.stringify({ ...edit, baseText: undefined, revision })))
    tryToStore(key, JSON.stringify({ ...edit, revision }));
}

/** Does nothing if its tab has changed the text since. */
export function removeLocalText({ key, text }: LocalText): void {
  if (parseLocalText(key, readWork(key))?.text === text) removeWork(key);
}

export function lessonApi(course: string, { handle, revision }: LessonRef): Omit<SaveBackend, "storeLocally"> {
  const input = { params: { course, lesson: handle }, query: { revision } };
  return {
    send: (body) =>
      api(
        "POST /api/studio/[course]/lessons/[lesson]",
        { ...input, body },
        { signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS) },
      ),
    fetch: () => apiOrNull("GET /api/studio/[course]/lessons/[lesson]", input),
  };
}

/** Saves it as its own tab would have. Returns null on success. */
export async function saveLocalText(local: LocalText, { putBack = false } = {}): Promise<UnsavedText | null> {
  const saved = { text: local.baseText ?? null, hash: local.base };
  const autosave = new Autosave(saved, { ...lessonApi(local.courseId, local.lesson), storeLocally() {} });
  autosave.setText(local.text);
  await autosave.close({ putBack });
  const { theirs, isRemoved, error } = autosave.state;
  if (theirs || (isRemoved && !putBack)) return { ...local, cause: theirs ? "conflict" : "removed" };
  if (!autosave.isSaved) return { ...local, cause: "error", error };
  removeLocalText(local);
  return null;
}

/** Returns the texts that could not be saved, and whether any was saved. */
export async function saveLocalTexts(courseId: string): Promise<{ unsaved: UnsavedText[]; hasSaved: boolean }> {
  const local = localTexts().filter((text) => text.courseId === courseId);
  const unsaved: (UnsavedText | null)[] = [];
  for (const text of local) unsaved.push(await saveLocalText(text));
  // A tab that is open may have saved its text by itself meanwhile.
  const waiting = new Set(localTexts().map(({ key }) => key));
  return {
    unsaved: unsaved.flatMap((text) => (text && waiting.has(text.key) ? text : [])),
    hasSaved: unsaved.includes(null),
  };
}
