import { LOCAL_USER_ID } from "@/engine/accounts/viewer";
import type { Library } from "@/engine/library/library";
import { RequestError } from "@/engine/request-error";
import { nameFrom } from "@/engine/studio/names";
import type { Database, Transaction } from "../database/connection";

// Progress and assignments name a course by its id alone, so whoever holds the id decides what those learners are served.

export async function isInUse(
  { assignment, readingPosition, attempt }: Transaction,
  courseId: string,
): Promise<boolean> {
  const query = { where: { courseId }, select: { courseId: true } };
  const row =
    (await assignment.findFirst(query)) ?? (await readingPosition.findFirst(query)) ?? (await attempt.findFirst(query));
  return row !== null;
}

/** A new course must not inherit the progress and assignments of an old one. */
export async function freeId(db: Database, library: Library, title: string): Promise<string> {
  const taken = new Set((await db.storedCourse.findMany({ select: { id: true } })).map(({ id }) => id));
  for (;;) {
    const courseId = nameFrom(title, "course", (id) => taken.has(id) || library.isOnDisk(id));
    if (!(await isInUse(db, courseId))) return courseId;
    taken.add(courseId);
  }
}

/** Clears the way for a new row. An id that is still in use goes only to its last author, or to the administrator. */
export async function claimId(transaction: Transaction, library: Library, userId: string, id: string): Promise<void> {
  const refuse = (holder: string): never => {
    throw new RequestError(
      `${holder} the id "${id}". Upload this one as a separate course, or change the id in its course.yml.`,
      409,
    );
  };
  if (library.isOnDisk(id)) refuse("A course on the server's disk already has");
  const row = await transaction.storedCourse.findUnique({ where: { id } });
  if (row && !row.isDeleted) refuse("A course in the studio already has");
  if (userId !== LOCAL_USER_ID && userId !== row?.userId && (await isInUse(transaction, id)))
    refuse("Learners have progress or assignments in somebody else's earlier course with");
  await transaction.storedCourse.deleteMany({ where: { id } });
}
