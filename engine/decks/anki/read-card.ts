import { z } from "zod";
import { parseJson } from "../../json";
import { type CardState, DAY_MS } from "../../review/schedule";
import { studyDayOf, studyDayStartMs } from "../../review/study-day";
import type { FileCard, FileSchedule } from "../deck-file";
import { CARD_TYPE, QUEUE } from "./codes";
import type { CollectionContext } from "./read-context";
import type { Row } from "./tables";
import { clamp, instantOf, MAX_COUNT, MAX_INTERVAL_DAYS, MAX_TIME_MS } from "./values";

export const CARD_COLUMNS = {
  id: "text",
  nid: "text",
  did: "text",
  ord: "integer",
  mod: "integer",
  type: "integer",
  queue: "integer",
  due: "integer",
  ivl: "integer",
  reps: "integer",
  lapses: "integer",
  left: "integer",
  odue: "integer",
  odid: "text",
  data: "text",
} as const;
export type CardRow = Row<typeof CARD_COLUMNS>;

/** A `due` above this is in seconds. For a suspended or buried card, only its size tells the unit. */
const MAX_DUE_DAYS = 100_000_000;

const number = z.number().optional().catch(undefined);
const dataSchema = z.object({ pos: number, s: number, d: number }).catch({});
type Data = z.infer<typeof dataSchema>;

export function cardOf(row: CardRow, context: CollectionContext): FileCard {
  const isFiltered = row.odid !== "0" && row.odid !== "";
  // A filtered deck keeps its own order in `due`, until the card is answered there and starts its steps.
  const isInSteps = row.queue === QUEUE.learning && row.due > MAX_DUE_DAYS;
  const due = isFiltered && !isInSteps ? row.odue || Math.max(row.due, 0) : row.due;
  const data: Data = row.data.length > 2 ? dataSchema.parse(parseJson(row.data) ?? {}) : {};
  const state = stateOf(row, due);
  return {
    ordinal: row.ord,
    deck: context.decks.get(isFiltered ? row.odid : row.did) || null,
    position: clamp(Math.round(state ? (data.pos ?? 0) : due), 0, MAX_COUNT),
    schedule: state && scheduleOf(row, state, dueMsOf(due, state, context), data),
    isSuspended: row.queue === QUEUE.suspended,
    modifiedMs: instantOf(row.mod),
    log: [],
  };
}

function stateOf({ type, queue }: CardRow, due: number): CardState | null {
  if (type === CARD_TYPE.learning) return "learning";
  if (type === CARD_TYPE.relearning) return "relearning";
  if (type !== CARD_TYPE.review) return null;
  // The first scheduler had no type for relearning, and only moved the card to a learning queue.
  const isInSteps = queue === QUEUE.learning || queue === QUEUE.dayLearning || (queue < 0 && due > MAX_DUE_DAYS);
  return isInSteps ? "relearning" : "review";
}

function dueMsOf(due: number, state: CardState, { clock, firstDay }: CollectionContext): number {
  if (due > MAX_DUE_DAYS && state !== "review") return instantOf(due);
  const day = due > MAX_DUE_DAYS ? studyDayOf(instantOf(due), clock) : firstDay + due;
  return studyDayStartMs(clamp(day, 1, MAX_TIME_MS / DAY_MS), clock);
}

function scheduleOf(row: CardRow, state: CardState, dueMs: number, { s = 0, d = 0 }: Data): FileSchedule {
  return {
    state,
    dueMs,
    intervalDays: state === "review" ? clamp(row.ivl, 1, MAX_INTERVAL_DAYS) : 0,
    // Older versions of Anki stored today's remaining steps in the thousands.
    stepsLeft: state === "review" ? 0 : Math.max(row.left % 1000, 1),
    reviews: clamp(row.reps, 0, MAX_COUNT),
    lapses: clamp(row.lapses, 0, MAX_COUNT),
    memory: s > 0 && d > 0 ? { stability: clamp(s, 0.001, MAX_INTERVAL_DAYS), difficulty: clamp(d, 1, 10) } : null,
  };
}
