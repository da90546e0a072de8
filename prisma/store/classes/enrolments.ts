import type { ExerciseSet, Mark } from "@/engine/classes/marks";
import type { Database } from "../database/connection";
import { loadMarks } from "./marks";

/** A learner's side of their classes. */
export class Enrolments {
  constructor(
    private readonly db: Database,
    private readonly userId: string,
  ) {}

  async classes(): Promise<{ id: string; name: string; teacher: string }[]> {
    const found = await this.db.member.findMany({
      where: { userId: this.userId },
      select: { class: { select: { id: true, name: true, user: { select: { name: true } } } } },
    });
    return found.map(({ class: { id, name, user } }) => ({ id, name, teacher: user.name }));
  }

  async isInClass(): Promise<boolean> {
    return (await this.db.member.findFirst({ where: { userId: this.userId }, select: { classId: true } })) !== null;
  }

  /** With this learner's own due dates, the soonest first. */
  async assignments(lesson?: { courseId: string; lessonId: string }) {
    const { db, userId } = this;
    const classIds = (await db.member.findMany({ where: { userId } })).map(({ classId }) => classId);
    if (classIds.length === 0) return [];
    const found = await db.assignment.findMany({
      where: { ...lesson, classId: { in: classIds } },
      include: { extensions: { where: { userId } } },
    });
    return found
      .map(({ extensions: [extension], ...assignment }) => {
        const dueMs = Math.max(assignment.dueMs, extension?.dueMs ?? 0);
        return { ...assignment, dueMs, isExtended: dueMs > assignment.dueMs };
      })
      .sort((a, b) => a.dueMs - b.dueMs);
  }

  /** Counts the attempts that have arrived after `sinceMs`, and have no verdict yet. Merged ones have their own limit. */
  async countUngraded(sinceMs: number): Promise<number> {
    const [row] = await this.db.$queryRaw<{ count: bigint }[]>`
      SELECT COUNT(*) AS "count" FROM "Attempt"
      WHERE "grading" IN ('waiting', 'slow') AND "userId" = ${this.userId} AND "receivedMs" > ${sinceMs}
        AND NOT "isMerged"`;
    return Number(row?.count);
  }

  /** A former instructor may still own classes or courses. */
  async ownsClassesOrCourses(): Promise<boolean> {
    const { db, userId } = this;
    const classes = await db.class.count({ where: { userId } });
    return classes + (await db.storedCourse.count({ where: { userId, isDeleted: false } })) > 0;
  }

  async marks(exercises: ExerciseSet): Promise<Mark[]> {
    const marks = await loadMarks(this.db, [this.userId], exercises);
    return exercises.exerciseIds.map((id) => marks(this.userId, id));
  }

  /** The latest first, each with the answer that it is about. */
  async comments(on?: ExerciseSet, take = 200) {
    const found = await this.db.comment.findMany({
      where: { userId: this.userId, attempt: on && { courseId: on.courseId, exerciseId: { in: on.exerciseIds } } },
      include: { attempt: { select: { courseId: true, exerciseId: true, answer: true, variant: true } } },
      orderBy: { atMs: "desc" },
      take,
    });
    return found.map(({ id, author, text, atMs, attempt }) => ({ id, author, text, atMs, ...attempt }));
  }
}
