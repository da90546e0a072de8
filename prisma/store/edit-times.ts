import { type EditTimes, GUID_PREFIX, timeOf } from "@/engine/merge/edit-times";
import { findInBatches } from "./database/batches";
import { putRows } from "./database/bulk";
import type { Transaction } from "./database/connection";

export interface Edit {
  subject: string;
  part: string;
}

export type TimedEdit = Edit & { atMs: number };

export function timesBySubject(rows: Iterable<TimedEdit>): Map<string, EditTimes> {
  const subjects = new Map<string, Map<string, number>>();
  for (const { subject, part, atMs } of rows)
    subjects.set(subject, (subjects.get(subject) ?? new Map()).set(part, atMs));
  return subjects;
}

export async function loadEditTimes(
  db: Transaction,
  userId: string,
  subjects: string[],
): Promise<Map<string, EditTimes>> {
  return timesBySubject(
    await findInBatches(subjects, (subject) => db.editTime.findMany({ where: { userId, subject } })),
  );
}

/** By note id, from rows of `guidPart`. */
export const formerGuids = (rows: TimedEdit[]): Map<string, string[]> =>
  new Map(
    [...timesBySubject(rows)].map(([id, times]) => [
      id,
      [...times.keys()].map((part) => part.slice(GUID_PREFIX.length)),
    ]),
  );

export async function loadFormerGuids(db: Transaction, userId: string): Promise<Map<string, string[]>> {
  return formerGuids(await db.editTime.findMany({ where: { userId, part: { startsWith: GUID_PREFIX } } }));
}

export function putEditTimes(db: Transaction, userId: string, edits: TimedEdit[]): Promise<void> {
  const rows = edits.map(({ subject, part, atMs }) => ({ userId, subject, part, atMs }));
  return putRows(db, "EditTime", rows, ["userId", "subject", "part"]);
}

/** Call it for whatever is replaced or removed in place, or a merge will bring the old value back. */
export async function recordEdits(db: Transaction, userId: string, edits: Edit[], nowMs = Date.now()): Promise<void> {
  const before = await loadEditTimes(db, userId, [...new Set(edits.map(({ subject }) => subject))]);
  const timed = edits.map((edit) => ({
    ...edit,
    atMs: Math.max(nowMs, timeOf(before.get(edit.subject), edit.part) + 1),
  }));
  await putEditTimes(db, userId, timed);
}

/** The rows that take a subject's times from `before` to `after`. */
export const changedTimes = (subject: string, before: EditTimes | undefined, after: EditTimes): TimedEdit[] =>
  [...after].filter(([part, atMs]) => atMs > timeOf(before, part)).map(([part, atMs]) => ({ subject, part, atMs }));
