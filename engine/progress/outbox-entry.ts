import { isRecord, parseJson } from "../json";
import type { Change } from "./changes";

/** A change as the browser stores it. `change` is null if it is damaged, or of a kind that only a later release knows. */
export interface Entry {
  key: string;
  json: string;
  change: Change | null;
}

/** The pages of release 0.1.0 send whatever has this prefix, and its server drops the fields that it does not know. */
const FIRST_PREFIX = "unsent:";
/** For changes with fields that are newer than 0.1.0. A server has to store these whole, or refuse them. */
const EXACT_PREFIX = "unsent-exact:";

export const isEntryKey = (key: string): boolean => key.startsWith(FIRST_PREFIX) || key.startsWith(EXACT_PREFIX);
export const isExact = ({ key }: Entry): boolean => key.startsWith(EXACT_PREFIX);

// The fields of release 0.1.0, which every later change has too. Pages check these, since Zod is too large to load.
type Shape = Record<string, string>;

const EXERCISE = { courseId: "string", exerciseId: "string" };
const ANSWER = { ...EXERCISE, answer: "string", variant: "number" };
const CHANGE_SHAPES: Record<Change["type"], Shape> = {
  draft: ANSWER,
  attempt: { id: "string", ...ANSWER, passed: "boolean" },
  help: { id: "string", ...EXERCISE, kind: "string", number: "number" },
  restart: { id: "string", ...EXERCISE },
  // Newer than 0.1.0. Its `result` is not listed, so that it gets the exact prefix.
  practice: { id: "string", ...EXERCISE },
  snippet: { id: "string", title: "string", source: "string", stdin: "string", isDeleted: "boolean" },
  position: { courseId: "string", lessonId: "string", anchor: "string" },
  card: { id: "string", cardKey: "string", action: "object" },
};
const ACTION_SHAPES: Record<Extract<Change, { type: "card" }>["action"]["kind"], Shape> = {
  review: { rating: "string", durationMs: "number", day: "number", schedule: "object" },
  add: {},
  reset: {},
  suspend: {},
  unsuspend: {},
  bury: { untilMs: "number" },
  undo: { targetId: "string" },
};
const SCHEDULE_NUMBERS = [
  "dueMs",
  "reviewedMs",
  "intervalDays",
  "stability",
  "difficulty",
  "step",
  "reviews",
  "lapses",
];
const SCHEDULE_SHAPE = { state: "string", ...Object.fromEntries(SCHEDULE_NUMBERS.map((name) => [name, "number"])) };

/** The objects that a change consists of, each with the shape that it should have. Null for an unknown kind. */
function partsOf(change: unknown): [unknown, Shape][] | null {
  const shapeOf = (shapes: Record<string, Shape>, kind: unknown): Shape | undefined =>
    typeof kind === "string" && Object.hasOwn(shapes, kind) ? shapes[kind] : undefined;
  if (!isRecord(change)) return null;
  const shape = shapeOf(CHANGE_SHAPES, change.type);
  if (!shape) return null;
  const parts: [unknown, Shape][] = [[change, { type: "string", atMs: "number", ...shape }]];
  if (change.type !== "card") return parts;
  const action = isRecord(change.action) ? change.action : {};
  const actionShape = shapeOf(ACTION_SHAPES, action.kind);
  if (!actionShape) return null;
  parts.push([action, { kind: "string", ...actionShape }]);
  if (action.kind === "review") parts.push([action.schedule, SCHEDULE_SHAPE]);
  return parts;
}

function canBeShown(value: unknown): value is Change {
  if (!isRecord(value) || !isRecord(value.basedOn ?? {}) || typeof (value.editId ?? "") !== "string") return false;
  const fits = ([part, shape]: [unknown, Shape]): boolean =>
    isRecord(part) && Object.entries(shape).every(([name, type]) => typeof part[name] === type);
  return partsOf(value)?.every(fits) ?? false;
}

function fitsFirstRelease(change: Change): boolean {
  const fits = ([part, shape]: [unknown, Shape]): boolean =>
    isRecord(part) && Object.entries(part).every(([name, value]) => value === undefined || name in shape);
  return partsOf(change)?.every(fits) ?? false;
}

/** A change replaces an earlier one with the same name: a lesson's position, or a save from the same run of edits. */
export function nameOf(change: Change): string {
  switch (change.type) {
    case "draft":
      return `draft/${change.courseId}/${change.exerciseId}/${change.editId ?? ""}`;
    case "snippet":
      return `${change.id}/${change.editId ?? ""}`;
    case "position":
      return `position/${change.courseId}/${change.lessonId}`;
    default:
      return change.id;
  }
}

export function entryOf(change: Change): Entry {
  const prefix = fitsFirstRelease(change) ? FIRST_PREFIX : EXACT_PREFIX;
  return { key: prefix + nameOf(change), json: JSON.stringify(change), change };
}

export function parseEntry(key: string, json: string): Entry {
  const value = parseJson(json);
  return { key, json, change: canBeShown(value) ? value : null };
}

/** The body of `POST /api/changes`. Release 0.1.0 refuses one that has no `changes`. */
export function bodyOf(batch: Entry[]): { changes: unknown[] } | { exactChanges: unknown[] } {
  const changes = batch.map(({ change, json }) => change ?? parseJson(json));
  return batch.some(isExact) ? { exactChanges: changes } : { changes };
}
