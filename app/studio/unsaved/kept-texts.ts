import { z } from "zod";
import { decodeSegment } from "@/engine/decode-url";
import type { LessonRef } from "@/engine/studio/renames";
import { api, apiOrNull } from "@/ui/client/api";
import { pageUserKey, withStorage } from "@/ui/client/storage";
import { Autosave, type SaveLine, type Unsaved } from "./autosave";

/** What was typed into a lesson and has not reached the server. Each tab keeps its own in localStorage. */
export interface KeptText extends Unsaved {
  key: string;
  courseId: string;
  lesson: LessonRef;
}

/** A kept text that could not be saved, and why. */
export type StuckText = KeptText & ({ cause: "clash" | "removed" } | { cause: "error"; error: string });

const REQUEST_TIMEOUT_MS = 30_000;
const KEY = /^\/api\/studio\/([^/]+)\/lessons\/([^/:]+):/;

/** Version 0.1.0 kept only `text` and `base`. */
const storedText = z.object({
  text: z.string(),
  base: z.string(),
  baseText: z.string().optional(),
  revision: z.number().optional(),
});

export const keptTextKey = (courseId: string, { handle }: LessonRef, tabId: string): string =>
  pageUserKey(`unsaved:/api/studio/${encodeURIComponent(courseId)}/lessons/${encodeURIComponent(handle)}:${tabId}`);

export function parseKeptText(key: string, json: string | null): KeptText | null {
  const prefix = pageUserKey("unsaved:");
  const [, course, handle] = KEY.exec(key.startsWith(prefix) ? key.slice(prefix.length) : "") ?? [];
  const stored = course && handle && withStorage(() => storedText.parse(JSON.parse(json ?? "")));
  if (!stored) return null;
  const { revision, ...unsaved } = stored;
  return { ...unsaved, key, courseId: decodeSegment(course), lesson: { handle: decodeSegment(handle), revision } };
}

export const keptTexts = (): KeptText[] =>
  withStorage((storage) => Object.keys(storage).flatMap((key) => parseKeptText(key, storage.getItem(key)) ?? [])) ?? [];

export function keepText(key: string, { revision }: LessonRef, unsaved: Unsaved | null): void {
  withStorage((storage) => {
    if (!unsaved) return storage.removeItem(key);
    // The text alone first, in case there is no room for both.
    storage.setItem(key, JSON.stringify({ ...unsaved, baseText: undefined, revision }));
    storage.setItem(key, JSON.stringify({ ...unsaved, revision }));
  });
}

/** Unless its tab has typed more since. */
export function forgetText({ key, text }: KeptText): void {
  withStorage((storage) => parseKeptText(key, storage.getItem(key))?.text === text && storage.removeItem(key));
}

export function serverLine(course: string, { handle, revision }: LessonRef): Omit<SaveLine, "keep"> {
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

/** Saves it as its own tab would have. Null if that worked. */
export async function saveKeptText(kept: KeptText, { putBack = false } = {}): Promise<StuckText | null> {
  const saved = { text: kept.baseText ?? null, hash: kept.base };
  const autosave = new Autosave(saved, { ...serverLine(kept.courseId, kept.lesson), keep() {} });
  autosave.type(kept.text);
  await autosave.close({ putBack });
  const { theirs, isRemoved, error } = autosave.state;
  if (theirs || (isRemoved && !putBack)) return { ...kept, cause: theirs ? "clash" : "removed" };
  if (!autosave.isSaved) return { ...kept, cause: "error", error };
  forgetText(kept);
  return null;
}

/** Gives those that are left, and whether any was saved. */
export async function saveKeptTexts(courseId: string): Promise<{ stuck: StuckText[]; hasSaved: boolean }> {
  const kept = keptTexts().filter((text) => text.courseId === courseId);
  const stuck: (StuckText | null)[] = [];
  for (const text of kept) stuck.push(await saveKeptText(text));
  // A tab that is open may have saved its text by itself meanwhile.
  const waiting = new Set(keptTexts().map(({ key }) => key));
  return {
    stuck: stuck.flatMap((text) => (text && waiting.has(text.key) ? text : [])),
    hasSaved: stuck.includes(null),
  };
}
