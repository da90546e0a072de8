import { randomUUID } from "node:crypto";
import type { Publications } from "@/engine/library/published-source";
import type { CourseTree, StoredFile } from "@/engine/studio/tree";
import type { Database, Transaction } from "../database/connection";
import { treeOf } from "./contents";

interface Version {
  id: string;
  number: number;
  note: string;
  atMs: number;
}

/** The published versions of the stored courses. */
export class Versions implements Publications {
  constructor(private readonly db: Database) {}

  /** In plain SQL, which costs less, since every request for a lesson asks. */
  listPublished(): Promise<{ courseId: string; versionId: string }[]> {
    return this.db.$queryRaw`
      SELECT "id" AS "courseId", "publishedId" AS "versionId" FROM "StoredCourse"
      WHERE "publishedId" IS NOT NULL ORDER BY "id"`;
  }

  async open(id: string | null): Promise<CourseTree | null> {
    const row = id && (await this.db.courseVersion.findUnique({ where: { id } }));
    return row ? treeOf(this.db, row.courseId, row.files) : null;
  }

  /** The latest, unless a number is given. */
  async find(courseId: string, number?: number): Promise<(Version & { tree: CourseTree }) | null> {
    const row = await this.db.courseVersion.findFirst({ where: { courseId, number }, orderBy: { number: "desc" } });
    return row && { ...row, tree: treeOf(this.db, courseId, row.files) };
  }

  /** Newest first. */
  of(courseId: string): Promise<Version[]> {
    return this.db.courseVersion.findMany({
      where: { courseId },
      select: { id: true, number: true, note: true, atMs: true },
      orderBy: { number: "desc" },
    });
  }
}

/** Publishes these files, and returns the version's number. With no change and no new note, it reuses the latest. */
export async function addVersion(
  { courseVersion, courseContent, storedCourse, attempt }: Transaction,
  courseId: string,
  files: StoredFile[],
  note: string,
): Promise<number> {
  const list = JSON.stringify(files);
  const latest = await courseVersion.findFirst({ where: { courseId }, orderBy: { number: "desc" } });
  const data = { id: randomUUID(), courseId, number: (latest?.number ?? 0) + 1, files: list, note, atMs: Date.now() };
  const isSame = latest?.files === list && (note === "" || note === latest.note);
  const version = isSame ? latest : await courseVersion.create({ data });
  await courseContent.updateMany({
    where: { courseId, isInVersion: false, hash: { in: files.map(({ hash }) => hash) } },
    data: { isInVersion: true },
  });
  await storedCourse.update({ where: { id: courseId }, data: { publishedId: version.id }, select: { id: true } });
  // An open tab can send answers while their exercise is not served.
  await attempt.updateMany({ where: { grading: "unknown", courseId }, data: { grading: "waiting" } });
  return version.number;
}
