import type { ExerciseSet, MarkLookup } from "@/engine/classes/marks";
import type { Assignment } from "@/engine/classes/terms";
import type { Exercise } from "@/engine/course/model";
import { groupBy } from "@/engine/group";
import type { Attempt } from "../../generated/sqlite/client";
import { inBatches } from "../database/batches";
import type { Database } from "../database/connection";
import { loadMarks } from "./marks";

/** The wrong answers that fail in one way. */
interface FailureGroup {
  learnerIds: string[];
  tries: number;
  latest: Attempt;
}

export const RESULT_LIMITS = { attempts: 50, groups: 20 };

/** What a class's learners have done. The caller names only exercises that are assigned to it. */
export class Results {
  constructor(
    private readonly db: Database,
    private readonly classId: string,
  ) {}

  marks(learnerIds: string[], exercises: ExerciseSet): Promise<MarkLookup> {
    return loadMarks(this.db, learnerIds, exercises);
  }

  /** Returns a lookup of each learner's own due date. */
  async dueDates({ id, dueMs }: Assignment): Promise<(learnerId: string) => number> {
    const extensions = await this.db.extension.findMany({ where: { assignmentId: id } });
    const later = new Map(extensions.map((extension) => [extension.userId, extension.dueMs]));
    return (learnerId) => Math.max(dueMs, later.get(learnerId) ?? 0);
  }

  /** The latest first. */
  attempts(userId: string, courseId: string, exerciseId: string, skip = 0) {
    return this.db.attempt.findMany({
      where: { ...this.ofMember(userId), courseId, exerciseId },
      include: { comments: { where: { classId: this.classId }, orderBy: { atMs: "asc" } } },
      orderBy: [{ receivedMs: "desc" }, { at: "desc" }],
      skip,
      take: RESULT_LIMITS.attempts,
    });
  }

  attempt(userId: string, id: string, { courseId, exerciseIds }: ExerciseSet): Promise<Attempt | null> {
    return this.db.attempt.findFirst({
      where: { ...this.ofMember(userId), id, courseId, exerciseId: { in: exerciseIds } },
    });
  }

  /** The groups with the most learners, and how many groups there are. */
  async failures(
    learnerIds: string[],
    courseId: string,
    { id: exerciseId, kind }: Pick<Exercise, "id" | "kind">,
  ): Promise<{ groups: FailureGroup[]; total: number }> {
    const failed = { courseId, exerciseId, grading: "failed" } as const;
    const rows = [];
    for await (const batch of inBatches(learnerIds)) {
      const where = { ...failed, userId: { in: batch } };
      rows.push(...(await this.db.attempt.groupBy({ by: ["failureKey", "variant", "userId"], where, _count: true })));
    }
    // The same output is a different mistake for each variant of a prediction.
    const hasVariants = kind === "predict";
    const all = [...groupBy(rows, ({ failureKey, variant }) => `${failureKey}/${hasVariants && variant}`)].sort(
      ([keyOfA, a], [keyOfB, b]) => b.length - a.length || keyOfA.localeCompare(keyOfB),
    );
    const groups: FailureGroup[] = [];
    for (const [, group] of all.slice(0, RESULT_LIMITS.groups)) {
      const userIds = [...new Set(group.map(({ userId }) => userId))];
      const { failureKey, variant } = group[0] ?? {};
      const latest = await this.db.attempt.findFirst({
        where: { ...failed, failureKey, ...(hasVariants && { variant }), userId: { in: userIds.slice(0, 100) } },
        orderBy: { receivedMs: "desc" },
      });
      const tries = group.reduce((sum, { _count }) => sum + _count, 0);
      if (latest) groups.push({ learnerIds: userIds, tries, latest });
    }
    return { groups, total: all.length };
  }

  private ofMember(userId: string) {
    return { userId, user: { memberships: { some: { classId: this.classId } } } };
  }
}
