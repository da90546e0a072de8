import { type ExerciseSet, type Mark, type MarkLookup, NO_MARK } from "@/engine/classes/marks";
import { groupBy } from "@/engine/group";
import { inBatches } from "../database/batches";
import type { Database } from "../database/connection";

export async function loadMarks(
  db: Database,
  userIds: string[],
  { courseId, exerciseIds, copies = [] }: ExerciseSet,
): Promise<MarkLookup> {
  const sources = [...exerciseIds.map((exerciseId) => ({ courseId, exerciseId, copyOf: exerciseId })), ...copies];
  const sourcesByKey = groupBy(sources, (source) => `${source.courseId}/${source.exerciseId}`);
  const anySource = {
    courseId: { in: [...new Set(sources.map((source) => source.courseId))] },
    exerciseId: { in: [...new Set(sources.map((source) => source.exerciseId))] },
  };
  const marks = new Map<string, Mark>();
  const markOf = ({ userId, exerciseId }: { userId: string; exerciseId: string }): Mark => {
    const mark = marks.get(`${userId}/${exerciseId}`) ?? { ...NO_MARK };
    marks.set(`${userId}/${exerciseId}`, mark);
    return mark;
  };
  for await (const batch of inBatches(userIds, 200)) {
    const attempts = db.attempt.groupBy({
      by: ["userId", "exerciseId", "grading"],
      where: { userId: { in: batch }, courseId, exerciseId: { in: exerciseIds } },
      _count: true,
      _min: { receivedMs: true },
    });
    for (const row of await attempts) {
      const mark = markOf(row);
      mark.tries += row._count;
      if (row.grading === "passed") mark.passedMs = row._min.receivedMs;
      mark.isBeingGraded ||= row.grading === "waiting" || row.grading === "slow";
    }
    const helps = db.help.groupBy({
      by: ["userId", "courseId", "exerciseId", "kind"],
      where: { userId: { in: batch }, ...anySource },
      _max: { number: true },
      _min: { at: true },
    });
    for (const row of await helps) {
      for (const { copyOf } of sourcesByKey.get(`${row.courseId}/${row.exerciseId}`) ?? []) {
        const mark = markOf({ userId: row.userId, exerciseId: copyOf });
        if (row.kind === "hint") mark.hints = Math.max(mark.hints, row._max.number ?? 0);
        else mark.solutionMs = Math.min(mark.solutionMs ?? Number.POSITIVE_INFINITY, Number(row._min.at));
      }
    }
  }
  return (userId, exerciseId) => marks.get(`${userId}/${exerciseId}`) ?? NO_MARK;
}
