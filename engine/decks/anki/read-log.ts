import { type CardState, DAY_MS, MAX_ANSWER_MS, RATINGS } from "../../review/schedule";
import type { FileCard, LogEntry } from "../deck-file";
import { LOG_TYPE } from "./codes";
import type { CollectionContext } from "./read-context";
import type { Row } from "./tables";
import { clamp, MAX_INTERVAL_DAYS, MAX_TIME_MS } from "./values";

export const LOG_COLUMNS = {
  id: "integer",
  cid: "text",
  usn: "integer",
  ease: "integer",
  ivl: "integer",
  factor: "integer",
  time: "integer",
  type: "integer",
} as const;
type LogRow = Row<typeof LOG_COLUMNS>;

/** Adds an answer or a reset to the card's log, and ignores other rows. False if its time or rating is invalid. */
export function addToLog({ log }: FileCard, row: LogRow, { hasThreeButtons, isOwn }: CollectionContext): boolean {
  const isReset = row.type === LOG_TYPE.manual && row.factor === 0;
  const isPreview = row.type === LOG_TYPE.filtered && row.factor === 0;
  if (!isReset && (isPreview || row.ease === 0)) return true;
  const atMs = isOwn ? row.id - Math.max(row.usn, 0) : row.id;
  if (atMs < 0 || atMs > MAX_TIME_MS) return false;
  if (isReset) {
    log.push({ kind: "reset", atMs });
    return true;
  }

  const wasInSteps = row.type === LOG_TYPE.learning || row.type === LOG_TYPE.relearning;
  const rating = RATINGS[hasThreeButtons && wasInSteps && (row.ease === 2 || row.ease === 3) ? row.ease : row.ease - 1];
  if (!rating) return false;
  const last = log.at(-1);
  if (wasInSteps && !isOwn) markAsStep(last, row.type === LOG_TYPE.learning ? "learning" : "relearning");
  log.push({
    kind: "review",
    atMs,
    rating,
    durationMs: clamp(row.time, 0, MAX_ANSWER_MS),
    state: stateAfter(row, last),
    // A positive `ivl` is in days, and a negative one in seconds.
    intervalMs: Math.min(row.ivl > 0 ? row.ivl * DAY_MS : Math.abs(row.ivl) * 1000, MAX_INTERVAL_DAYS * DAY_MS),
  });
  return true;
}

export function finishLog({ log, schedule }: FileCard, { isOwn }: CollectionContext): void {
  log.sort((a, b) => a.atMs - b.atMs);
  if (!isOwn && schedule && schedule.state !== "review") markAsStep(log.at(-1), schedule.state);
}

function stateAfter({ ivl, type }: LogRow, last: LogEntry | undefined): CardState {
  if (ivl > 0) return "review";
  if (type !== LOG_TYPE.filtered) return type === LOG_TYPE.learning ? "learning" : "relearning";
  return last?.kind === "review" && last.state !== "learning" ? "relearning" : "learning";
}

/** A step that ends on a later day is logged in days, like a graduation. Only what follows it tells them apart. */
function markAsStep(entry: LogEntry | undefined, state: CardState): void {
  if (entry?.kind === "review" && entry.state === "review" && entry.rating !== "easy") entry.state = state;
}
