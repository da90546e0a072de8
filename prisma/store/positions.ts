import type { Position } from "@/engine/progress/progress";
import type { Transaction } from "./database/connection";

export async function savePosition(
  db: Transaction,
  userId: string,
  { courseId, lessonId, anchor, atMs }: Position,
): Promise<void> {
  const key = { userId, courseId, lessonId };
  const at = new Date(atMs);
  await db.readingPosition.upsert({
    where: { userId_courseId_lessonId: key },
    create: { ...key, anchor, at },
    update: {},
  });
  await db.readingPosition.updateMany({ where: { ...key, at: { lt: at } }, data: { anchor, at } });
}

/** The latest first. */
export async function loadPositions(db: Transaction, userId: string): Promise<Position[]> {
  const positions = await db.readingPosition.findMany({ where: { userId }, orderBy: { at: "desc" } });
  return positions.map(({ courseId, lessonId, anchor, at }) => ({ courseId, lessonId, anchor, atMs: at.getTime() }));
}
