import type { Change } from "@/engine/progress/changes";
import { type ExerciseProgress, exerciseAfter, NO_PROGRESS } from "@/engine/progress/progress";
import { versionOf } from "@/engine/progress/versions";
import { putRows } from "./database/bulk";
import type { Database, Transaction } from "./database/connection";
import { fromColumns, saveVersion, toColumns } from "./versions";

type ChangeOf<Type extends Change["type"]> = Extract<Change, { type: Type }>;
type DraftRow = Awaited<ReturnType<Database["draft"]["findFirstOrThrow"]>>;

export function draftChange(row: DraftRow): Required<ChangeOf<"draft">> {
  const { courseId, exerciseId, answer, variant } = row;
  return { type: "draft", courseId, exerciseId, answer, variant, ...fromColumns(row) };
}

/** Returns the answer's other current versions. */
export async function saveDraft(db: Transaction, userId: string, change: ChangeOf<"draft">): Promise<Change[]> {
  const { courseId, exerciseId, answer, variant } = change;
  const draft = { ...change, ...versionOf(change) };
  const where = { userId, courseId, exerciseId };
  const row = { ...where, answer, variant, ...toColumns(draft) };
  return saveVersion((await db.draft.findMany({ where })).map(draftChange), draft, {
    remove: (editIds) => db.draft.deleteMany({ where: { ...where, editId: { in: editIds } } }),
    add: () => putRows(db, "Draft", [row], ["userId", "courseId", "exerciseId", "editId"]),
  });
}

export async function saveAttempt(db: Transaction, userId: string, change: ChangeOf<"attempt">): Promise<void> {
  const { type: _, atMs, leavesDraft, ...columns } = change;
  const row = { ...columns, userId, at: new Date(atMs), receivedMs: Date.now() };
  await putRows(db, "Attempt", [row], ["userId", "id"], { keepsStored: true });
  if (!leavesDraft) await saveDraft(db, userId, { ...change, type: "draft" });
}

export async function saveHelp(db: Transaction, userId: string, change: ChangeOf<"help">): Promise<void> {
  const { type: _, isDrill: __, atMs, ...columns } = change;
  await db.help.upsert({
    where: { userId_id: { userId, id: change.id } },
    create: { ...columns, userId, at: new Date(atMs) },
    update: {},
  });
}

export async function saveRestart(db: Transaction, userId: string, change: ChangeOf<"restart">): Promise<void> {
  const { id, courseId, exerciseId, atMs } = change;
  await db.restart.upsert({
    where: { userId_id: { userId, id } },
    create: { userId, id, courseId, exerciseId, at: new Date(atMs) },
    update: {},
  });
}

interface ExerciseFilter {
  userId: string;
  courseId: string;
  exerciseId?: { in: string[] };
}

async function loadRestarts(db: Database, where: ExerciseFilter): Promise<(exerciseId: string) => number> {
  const rows = await db.restart.groupBy({ by: ["exerciseId"], where, _max: { at: true } });
  const latest = new Map(rows.map(({ exerciseId, _max }) => [exerciseId, Number(_max.at)]));
  return (exerciseId) => latest.get(exerciseId) ?? 0;
}

export async function loadPassed(db: Database, userId: string, courseId: string): Promise<Set<string>> {
  const restartedMs = await loadRestarts(db, { userId, courseId });
  const passed = await db.attempt.groupBy({
    by: ["exerciseId"],
    where: { userId, courseId, passed: true },
    _max: { at: true },
  });
  return new Set(
    passed
      .filter(({ exerciseId, _max }) => Number(_max.at) > restartedMs(exerciseId))
      .map(({ exerciseId }) => exerciseId),
  );
}

export async function loadExercises(
  db: Database,
  userId: string,
  courseId: string,
  exerciseIds: string[],
): Promise<Map<string, ExerciseProgress>> {
  const where = { userId, courseId, exerciseId: { in: exerciseIds } };
  const restartedMs = await loadRestarts(db, where);
  const drafts = (await db.draft.findMany({ where })).map(draftChange);
  const progress = new Map(
    exerciseIds.map((id) => [
      id,
      exerciseAfter({ ...NO_PROGRESS, restartedMs: restartedMs(id) }, courseId, id, drafts),
    ]),
  );
  const updateIfAfterRestart = (id: string, at: Date | null, values: Partial<ExerciseProgress>): void => {
    if (Number(at) > restartedMs(id)) Object.assign(progress.get(id) ?? {}, values);
  };

  const attempts = await db.attempt.groupBy({ by: ["exerciseId", "passed"], where, _max: { at: true } });
  for (const { exerciseId, passed, _max } of attempts) {
    updateIfAfterRestart(exerciseId, _max.at, passed ? { tried: true, passed } : { tried: true });
  }
  for (const { exerciseId, kind, number, at } of await db.help.findMany({ where, orderBy: { number: "asc" } })) {
    updateIfAfterRestart(exerciseId, at, kind === "solution" ? { sawSolution: true } : { hintsOpened: number });
  }
  return progress;
}
