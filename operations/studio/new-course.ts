import { LOCAL_USER_ID } from "@/engine/accounts/viewer";
import { pictureType } from "@/engine/course/read/course";
import { isTextFile } from "@/engine/course/read/names";
import { withFrontMatter } from "@/engine/course/write/settings";
import { notFound, RequestError } from "@/engine/request-error";
import { readCourseZip } from "@/engine/studio/archive";
import { changeSettings, requireReadable, settingsOf } from "@/engine/studio/course-file";
import { requireWithinLimits, STUDIO_LIMITS, TEXT_LIMITS } from "@/engine/studio/limits";
import { uniqueSlug } from "@/engine/studio/slug";
import { CourseTree } from "@/engine/studio/tree";
import type { Context } from "../operation";

type Author = Pick<Context<"instructor">, "courses" | "library" | "viewer">;

const COPY_SUFFIX = " (copy)";

// Each way to make a course returns its id.

export async function createCourse(
  author: Author,
  { title, summary }: Record<"title" | "summary", string>,
): Promise<string> {
  const tree = new CourseTree();
  await changeSettings(tree, { format: "1", id: await freeId(author, title), title, summary });
  tree.put("01-first-lesson.mdx", withFrontMatter("", { title: "First lesson" }) ?? "");
  return add(author, tree);
}

/** A folder on the server's disk may hold anything, so only lessons, settings and pictures are copied. */
export async function copyCourse(author: Author, from: string, givenTitle: string): Promise<string> {
  const files = await author.library.filesOf(from);
  if (!files) notFound("That course is no longer served, so it cannot be copied.");
  const paths = files.paths.filter((path) => isTextFile(path) || pictureType(path));
  requireWithinLimits(paths.map((path) => ({ path, size: files.sizeOf(path) })));
  const tree = new CourseTree();
  for (const path of paths) tree.put(path.normalize(), await files.read(path));
  const title =
    givenTitle || (await settingsOf(tree)).title.slice(0, TEXT_LIMITS.title - COPY_SUFFIX.length) + COPY_SUFFIX;
  await changeSettings(tree, { id: await freeId(author, title), title });
  return add(author, tree);
}

/** The course keeps the id in its course.yml. With `isCopy` it gets a new one. */
export async function uploadCourse(author: Author, zipPath: string, { isCopy = false } = {}): Promise<string> {
  const tree = await readCourseZip(author.library.authoring.platform, zipPath);
  const { id } = await requireReadable(tree);
  // URLs are Unicode-normalized, so two ids must not differ in their normalization alone.
  await changeSettings(tree, { id: isCopy ? await freeId(author, id) : id.normalize() });
  return add(author, tree);
}

/** A new course must not inherit the progress and assignments of an old one. */
async function freeId({ courses, library }: Author, title: string): Promise<string> {
  const taken = new Set(await courses.ids());
  for (;;) {
    const courseId = uniqueSlug(title, "course", (id) => taken.has(id) || library.isOnDisk(id));
    if (!(await courses.isInUse(courseId))) return courseId;
    taken.add(courseId);
  }
}

async function add({ courses, library, viewer }: Author, tree: CourseTree): Promise<string> {
  const { id, title } = await requireReadable(tree);
  const refuse = (holder: string): never => {
    throw new RequestError(
      `${holder} the id "${id}". Upload this one as a separate course, or change the id in its course.yml.`,
      409,
    );
  };
  await courses.add({ id, userId: viewer.id, title }, tree, ({ existing, isIdInUse, authorCourseCount }) => {
    if (library.isOnDisk(id)) refuse("A course on the server's disk already has");
    if (existing && !existing.isDeleted) refuse("A course in the studio already has");
    // Progress and assignments name a course by its id alone, so its holder decides what those learners are served.
    // An id in use therefore goes only to its last author, or to the administrator.
    if (isIdInUse && viewer.id !== LOCAL_USER_ID && viewer.id !== existing?.userId)
      refuse("Learners have progress or assignments in somebody else's earlier course with");
    if (authorCourseCount >= STUDIO_LIMITS.coursesPerAuthor)
      throw new RequestError(`You have ${STUDIO_LIMITS.coursesPerAuthor} courses, the limit. Delete one first.`);
  });
  return id;
}
