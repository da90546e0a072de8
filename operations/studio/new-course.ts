import { pictureType } from "@/engine/course/read/course";
import { isTextFile } from "@/engine/course/read/names";
import { withFrontMatter } from "@/engine/course/write/settings";
import type { Library } from "@/engine/library/library";
import { RequestError } from "@/engine/request-error";
import { readCourseZip } from "@/engine/studio/archive";
import { changeSettings, requireReadable, settingsOf } from "@/engine/studio/course-file";
import { requireWithinLimits, TEXT_LIMITS } from "@/engine/studio/limits";
import { CourseTree } from "@/engine/studio/tree";
import type { Courses } from "@/prisma/store/studio/courses";
import { asRequestError } from "@/prisma/store/studio/drafts";

interface Author {
  library: Library;
  userId: string;
}

const COPY = " (copy)";

// Each way to make a course returns its id.

export function createCourse(
  courses: Courses,
  author: Author,
  { title, summary }: { title: string; summary: string },
): Promise<string> {
  return add(courses, author, async () => {
    const tree = new CourseTree();
    await changeSettings(tree, {
      format: "1",
      id: await courses.freeId(author.library, title),
      title,
      summary,
    });
    tree.put("01-first-lesson.mdx", withFrontMatter("", { title: "First lesson" }) ?? "");
    return tree;
  });
}

/** A folder on the server's disk may hold anything, so only what makes up the course is taken. */
export function copyCourse(courses: Courses, author: Author, from: string, named: string): Promise<string> {
  return add(courses, author, async () => {
    const files = await author.library.filesOf(from);
    if (!files) throw new RequestError("That course is no longer served, so it cannot be copied.", 404);
    const paths = files.paths.filter((path) => isTextFile(path) || pictureType(path));
    requireWithinLimits(paths.map((path) => ({ path, size: files.sizeOf(path) })));
    const tree = new CourseTree();
    for (const path of paths) tree.put(path.normalize(), await files.read(path));
    const title = named || `${(await settingsOf(tree)).title.slice(0, TEXT_LIMITS.title - COPY.length)}${COPY}`;
    await changeSettings(tree, { id: await courses.freeId(author.library, title), title });
    return tree;
  });
}

/** Under the id in its course.yml, unless it is to be a course of its own beside that one. */
export function uploadCourse(
  courses: Courses,
  author: Author,
  zipPath: string,
  { isCopy = false } = {},
): Promise<string> {
  return add(courses, author, async () => {
    const tree = await readCourseZip(author.library.authoring.platform, zipPath);
    const { id } = await requireReadable(tree);
    // A URL is read in one normal form, so two ids must not differ in that alone.
    await changeSettings(tree, {
      id: isCopy ? await courses.freeId(author.library, id) : id.normalize(),
    });
    return tree;
  });
}

async function add(courses: Courses, { library, userId }: Author, make: () => Promise<CourseTree>): Promise<string> {
  const tree = await make().catch(asRequestError);
  const { id, title } = await requireReadable(tree).catch(asRequestError);
  await courses.add(library, { id, userId, title }, tree);
  return id;
}
