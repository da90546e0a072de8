import type { Viewer } from "@/engine/accounts/viewer";
import { pictureType } from "@/engine/course/read/course";
import { isTextFile } from "@/engine/course/read/names";
import { withFrontMatter } from "@/engine/course/write/settings";
import type { Library } from "@/engine/library/library";
import { RequestError } from "@/engine/request-error";
import { readCourseZip } from "@/engine/studio/archive";
import { changeSettings, requireReadable, settingsOf } from "@/engine/studio/course-file";
import { requireWithinLimits, STUDIO_LIMITS, TEXT_LIMITS } from "@/engine/studio/limits";
import { CourseTree } from "@/engine/studio/tree";
import { NO_UNDO } from "@/engine/studio/undo";
import type { Connection } from "../database/connection";
import { addContents } from "./contents";
import { claimId, freeId, isInUse } from "./course-ids";
import { asRequestError } from "./drafts";

export interface Author {
  library: Library;
  userId: string;
}

export interface CourseSummary {
  id: string;
  title: string;
  author: { id: string; name: string };
  changedMs: number;
  /** The number of the version that is served. */
  published: number | null;
  hasChanges: boolean;
}

const COPY = " (copy)";

/** Making, listing and deleting stored courses. Each way to make one gives its id. */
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

  create(author: Author, { title, summary }: { title: string; summary: string }): Promise<string> {
    return this.add(author, async () => {
      const tree = new CourseTree();
      await changeSettings(tree, {
        format: "1",
        id: await freeId(this.connection.db, author.library, title),
        title,
        summary,
      });
      tree.put("01-first-lesson.mdx", withFrontMatter("", { title: "First lesson" }) ?? "");
      return tree;
    });
  }

  /** A folder on the server's disk may hold anything, so only what makes up the course is taken. */
  copy(author: Author, from: string, named: string): Promise<string> {
    return this.add(author, async () => {
      const files = await author.library.filesOf(from);
      if (!files) throw new RequestError("That course is no longer served, so it cannot be copied.", 404);
      const paths = files.paths.filter((path) => isTextFile(path) || pictureType(path));
      requireWithinLimits(paths.map((path) => ({ path, size: files.sizeOf(path) })));
      const tree = new CourseTree();
      for (const path of paths) tree.put(path.normalize(), await files.read(path));
      const title = named || `${(await settingsOf(tree)).title.slice(0, TEXT_LIMITS.title - COPY.length)}${COPY}`;
      await changeSettings(tree, { id: await freeId(this.connection.db, author.library, title), title });
      return tree;
    });
  }

  /** Under the id in its course.yml, unless it is to be a course of its own beside that one. */
  upload(author: Author, zipPath: string, { isCopy = false } = {}): Promise<string> {
    return this.add(author, async () => {
      const tree = await readCourseZip(author.library.workshop.platform, zipPath);
      const { id } = await requireReadable(tree);
      // An address is read in one normal form, so two ids must not differ in that alone.
      await changeSettings(tree, {
        id: isCopy ? await freeId(this.connection.db, author.library, id) : id.normalize(),
      });
      return tree;
    });
  }

  private async add({ library, userId }: Author, make: () => Promise<CourseTree>): Promise<string> {
    const tree = await make().catch(asRequestError);
    const { files } = tree;
    const { id, title } = await requireReadable(tree).catch(asRequestError);
    await this.connection.write({ lock: "courses", isLong: true }, async (transaction) => {
      const { storedCourse } = transaction;
      await claimId(transaction, library, userId, id);
      if ((await storedCourse.count({ where: { userId, isDeleted: false } })) >= STUDIO_LIMITS.coursesPerAuthor)
        throw new RequestError(`You have ${STUDIO_LIMITS.coursesPerAuthor} courses, the limit. Delete one first.`);
      const [draft, undo] = [JSON.stringify(files), JSON.stringify(NO_UNDO)];
      await storedCourse.create({ data: { id, userId, title, draft, undo, revision: 1, changedMs: Date.now() } });
      await addContents(transaction, id, tree, files);
    });
    return id;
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
