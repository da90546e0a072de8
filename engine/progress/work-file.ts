import { isRecord, parseJson } from "../json";
import type { Change } from "./changes";
import { isEntryKey, parseEntry } from "./outbox-entry";

// The download of work that is not saved: text for a person to read, then the same as JSON for `readWorkFile`.

/** An outbox entry or an editor's draft, under its storage key without the user's prefix. */
export interface WorkItem {
  key: string;
  json: string;
}

export const WORK_FILE_LIMITS = { bytes: 50_000_000, items: 50_000, keyCharacters: 3000 };

const DATA_MARKER = "\n=== Data for Eigenclass, format 1. Do not edit below this line. ===\n";
const DRAFT_TITLES = {
  "unsaved-note:": "A card that was being edited",
  "unsaved:": "A lesson's text in the studio",
  "exercise-form:": "An exercise form in the studio",
};

const draftTitleOf = (key: string): string | undefined =>
  Object.entries(DRAFT_TITLES).find(([prefix]) => key.startsWith(prefix))?.[1];

function describeChange(change: Change): { title: string; text?: string } {
  switch (change.type) {
    case "draft":
      return { title: `Your answer to ${change.exerciseId}`, text: change.answer };
    case "attempt":
      return { title: `A checked answer to ${change.exerciseId}`, text: change.answer };
    case "help":
      return { title: `A ${change.kind} opened in ${change.exerciseId}` };
    case "restart":
      return { title: `${change.exerciseId} started over` };
    case "practice":
      return { title: `${change.exerciseId} in practice: ${change.result}` };
    case "snippet":
      return { title: `The snippet “${change.title || "Untitled"}”`, text: change.source };
    case "position":
      return { title: `Your place in ${change.lessonId}` };
    case "card":
      return {
        title: `The card ${change.cardKey}: ${change.action.kind === "review" ? change.action.rating : change.action.kind}`,
      };
  }
}

/** Every string in a value, but for those that only the app needs. */
function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return value ? [value] : [];
  if (typeof value !== "object" || value === null) return [];
  const isInternal = (name: string): boolean => /^(id|typeId|format|base|baseText)$/.test(name);
  return Object.entries(value).flatMap(([name, inner]) => (isInternal(name) ? [] : stringsIn(inner)));
}

export function describeWork({ key, json }: WorkItem): { title: string; text?: string } {
  const change = isEntryKey(key) && parseEntry(key, json).change;
  if (change) return describeChange(change);
  const title = draftTitleOf(key) ?? "A change that this version cannot read";
  return { title, text: stringsIn(parseJson(json) ?? json).join("\n\n") };
}

export function writeWorkFile(items: WorkItem[], nowMs: number): string {
  const sections = items.map(describeWork).map(({ title, text }) => (text ? `## ${title}\n\n${text}` : `## ${title}`));
  const intro = `Unsaved work from Eigenclass, ${new Date(nowMs).toISOString()}
To bring it back, open Settings and press “Bring in unsaved work”.`;
  const data = JSON.stringify(items.map(({ key, json }) => ({ key, json })));
  return `${[intro, ...sections].join("\n\n")}\n${DATA_MARKER}${data}\n`;
}

/** The host checks each change again when it is sent, and an editor each draft when it is opened. */
export function readWorkFile(text: string): { items: WorkItem[] } | { error: string } {
  const lines = text.replaceAll("\r\n", "\n");
  const start = lines.lastIndexOf(DATA_MARKER);
  if (start < 0)
    return { error: "That is not a file of unsaved work. Choose one whose name starts with eigenclass-unsaved." };
  const data = parseJson(lines.slice(start + DATA_MARKER.length));
  if (!Array.isArray(data) || !data.every(isWorkItem))
    return { error: "The data at the end of that file is damaged. Open the file, and copy your work from its top." };
  if (data.length > WORK_FILE_LIMITS.items)
    return { error: `That file has more than ${WORK_FILE_LIMITS.items.toLocaleString("en")} changes, the limit.` };
  return { items: data.map(({ key, json }) => ({ key, json })) };
}

/**
 * The key to store a file's draft under, or null if it adds nothing to `stored`, which has that key now. Storage that
 * filled up during an edit holds an earlier text of the same draft. A draft with no time is kept beside the stored one.
 */
export function keyForDraft({ key, json }: WorkItem, stored: string | null): string | null {
  if (stored === null) return key;
  if (stored === json) return null;
  const fileMs = editTimeOf(json);
  const storedMs = editTimeOf(stored);
  if (fileMs === null || storedMs === null) return `${key}-imported`;
  return fileMs > storedMs ? key : null;
}

function editTimeOf(json: string): number | null {
  const draft = parseJson(json);
  return isRecord(draft) && typeof draft.atMs === "number" ? draft.atMs : null;
}

function isWorkItem(item: unknown): item is WorkItem {
  if (!isRecord(item) || typeof item.key !== "string" || typeof item.json !== "string") return false;
  if (item.key.length > WORK_FILE_LIMITS.keyCharacters) return false;
  return isEntryKey(item.key) || (draftTitleOf(item.key) !== undefined && isRecord(parseJson(item.json)));
}
