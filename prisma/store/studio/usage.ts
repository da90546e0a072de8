import { courseCardKey } from "@/engine/review/card-keys";
import { inBatches } from "../database/batches";
import type { Database, Transaction } from "../database/connection";

/** A part of a course whose id progress is stored under. */
export interface CourseItem {
  kind: "lesson" | "exercise" | "card";
  id: string;
}

export interface Usage {
  learners: number;
  classes: number;
}

/** Whether any progress or assignment refers to this course. */
export async function isInUse(
  { assignment, readingPosition, attempt }: Transaction,
  courseId: string,
): Promise<boolean> {
  const query = { where: { courseId }, select: { courseId: true } };
  const row =
    (await assignment.findFirst(query)) ?? (await readingPosition.findFirst(query)) ?? (await attempt.findFirst(query));
  return row !== null;
}

/** Counts, for each item, the learners who have progress on it and the classes that it is assigned to. */
export async function countUsage<Item extends CourseItem>(
  db: Database,
  courseId: string,
  items: Item[],
): Promise<(Item & Usage)[]> {
  const counted: (Item & Usage)[] = [];
  for await (const batch of inBatches(items)) {
    const ids = { in: batch.map(({ id }) => id) };
    const keys = { in: batch.map(({ id }) => courseCardKey(courseId, id)) };
    const where = { courseId, exerciseId: ids };
    const worked = [
      ...(await db.attempt.groupBy({ by: ["exerciseId", "userId"], where })),
      ...(await db.draft.groupBy({ by: ["exerciseId", "userId"], where })),
      ...(await db.help.groupBy({ by: ["exerciseId", "userId"], where })),
    ];
    const studied = await db.card.groupBy({ by: ["key", "userId"], where: { key: keys, isJoined: true } });
    const read = await db.readingPosition.groupBy({ by: ["lessonId", "userId"], where: { courseId, lessonId: ids } });
    const assigned = await db.assignment.findMany({ where: { courseId, lessonId: ids }, select: { lessonId: true } });

    for (const item of batch) {
      const { kind, id } = item;
      const cardKey = courseCardKey(courseId, id);
      const rows =
        kind === "lesson"
          ? read.filter(({ lessonId }) => lessonId === id)
          : [...worked.filter(({ exerciseId }) => exerciseId === id), ...studied.filter(({ key }) => key === cardKey)];
      const learners = new Set(rows.map(({ userId }) => userId)).size;
      const classes = kind === "lesson" ? assigned.filter(({ lessonId }) => lessonId === id).length : 0;
      counted.push({ ...item, learners, classes });
    }
  }
  return counted;
}
