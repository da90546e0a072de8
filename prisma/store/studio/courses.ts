import type { CourseTree } from "@/engine/studio/tree";
import { NO_UNDO } from "@/engine/studio/undo";
import type { Connection, Transaction } from "../database/connection";
import { addContents } from "./contents";
import { isInUse } from "./usage";

/** What decides whether a course may be added, read under the same lock as the insert. */
interface AddConditions {
  /** The course that has or had this id. */
  existing: { userId: string; isDeleted: boolean } | null;
  isIdInUse: boolean;
  authorCourseCount: number;
}

export class Courses {
  constructor(private readonly connection: Connection) {}

  /** One author's courses, or everybody's. The most recently changed comes first. */
  async list(userId?: string) {
    const rows = await this.connection.db.storedCourse.findMany({
      where: { isDeleted: false, userId },
      include: { user: { select: { id: true, name: true } } },
      orderBy: { changedMs: "desc" },
    });
    const served = await this.connection.db.courseVersion.findMany({
      where: { id: { in: rows.flatMap(({ publishedId }) => publishedId ?? []) } },
    });
    return rows.map(({ id, title, user, changedMs, draft, publishedId }) => {
      const version = served.find((candidate) => candidate.id === publishedId);
      return {
        id,
        title,
        author: user,
        changedMs,
        /** The number of the version that is served. */
        published: version?.number ?? null,
        hasChanges: version?.files !== draft,
      };
    });
  }

  /** Includes the ids of deleted courses that are still in use. */
  async ids(): Promise<string[]> {
    return (await this.connection.db.storedCourse.findMany({ select: { id: true } })).map(({ id }) => id);
  }

  isInUse(id: string): Promise<boolean> {
    return isInUse(this.connection.db, id);
  }

  /** `validate` throws to refuse the course. */
  async add(
    { id, userId, title }: Record<"id" | "userId" | "title", string>,
    tree: CourseTree,
    validate: (conditions: AddConditions) => void,
  ): Promise<void> {
    const { files } = tree;
    await this.connection.write({ lock: "courses", isLong: true }, async (transaction) => {
      const { storedCourse } = transaction;
      validate({
        existing: await storedCourse.findUnique({ where: { id } }),
        isIdInUse: await isInUse(transaction, id),
        authorCourseCount: await storedCourse.count({ where: { userId, isDeleted: false } }),
      });
      await storedCourse.deleteMany({ where: { id } });
      const draft = JSON.stringify(files);
      const undo = JSON.stringify(NO_UNDO);
      await storedCourse.create({ data: { id, userId, title, draft, undo, revision: 1, changedMs: Date.now() } });
      await addContents(transaction, id, tree, files);
    });
  }

  /** Learners' progress stays, and counts again if its author uploads the course under the same id. */
  async delete(id: string): Promise<void> {
    await this.connection.write({ lock: `course:${id}`, isLong: true }, async (transaction) => {
      const { storedCourse } = transaction;
      const row = await storedCourse.findUnique({ where: { id } });
      await storedCourse.deleteMany({ where: { id } });
      if (row && (await isInUse(transaction, id)))
        await storedCourse.create({
          data: { ...row, title: "", draft: "[]", isDeleted: true, undo: "", renames: "[]", publishedId: null },
        });
    });
  }
}

/** Learners depend on a course that was ever published, so it outlives its author's account. A mere draft does not. */
export async function transferPublishedCourses({ storedCourse }: Transaction, from: string, to: string): Promise<void> {
  await storedCourse.updateMany({ where: { userId: from, versions: { some: {} } }, data: { userId: to } });
}
