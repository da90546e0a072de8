import type { Viewer } from "@/engine/accounts/viewer";
import type { Library } from "@/engine/library/library";
import { RequestError } from "@/engine/request-error";
import { STUDIO_LIMITS } from "@/engine/studio/limits";
import type { CourseTree } from "@/engine/studio/tree";
import { NO_UNDO } from "@/engine/studio/undo";
import type { Connection } from "../database/connection";
import { addContents } from "./contents";
import { claimId, freeId, isInUse } from "./course-ids";

export interface CourseSummary {
  id: string;
  title: string;
  author: { id: string; name: string };
  changedMs: number;
  /** The number of the version that is served. */
  published: number | null;
  hasChanges: boolean;
}

export class Courses {
  constructor(private readonly connection: Connection) {}

  /** The last changed first. */
  async seenBy({ id, role }: Pick<Viewer, "id" | "role">): Promise<CourseSummary[]> {
    const rows = await this.connection.db.storedCourse.findMany({
      where: { isDeleted: false, userId: role === "administrator" ? undefined : id },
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
        published: version?.number ?? null,
        hasChanges: version?.files !== draft,
      };
    });
  }

  freeId(library: Library, title: string): Promise<string> {
    return freeId(this.connection.db, library, title);
  }

  async add(
    library: Library,
    { id, userId, title }: Record<"id" | "userId" | "title", string>,
    tree: CourseTree,
  ): Promise<void> {
    const { files } = tree;
    await this.connection.write({ lock: "courses", isLong: true }, async (transaction) => {
      const { storedCourse } = transaction;
      await claimId(transaction, library, userId, id);
      if ((await storedCourse.count({ where: { userId, isDeleted: false } })) >= STUDIO_LIMITS.coursesPerAuthor)
        throw new RequestError(`You have ${STUDIO_LIMITS.coursesPerAuthor} courses, the limit. Delete one first.`);
      const [draft, undo] = [JSON.stringify(files), JSON.stringify(NO_UNDO)];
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
