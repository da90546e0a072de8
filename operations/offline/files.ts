import type { Course } from "@/engine/course/model";
import { encodePath } from "@/engine/encode-path";
import { sha256Hex } from "@/engine/hash";
import type { Library } from "@/engine/library/library";
import { type Inventory, type OfflineFile, PAYLOAD_QUERY } from "@/engine/offline/inventory";
import { RequestError } from "@/engine/request-error";
import { lessonUrl } from "@/engine/urls";
import { servedProjects } from "../courses/project-zip";
import { openSolutionGate } from "../courses/solution-gate";
import type { Context } from "../operation";

/** Rough sizes, from the bundled course. A page's real size is known only once it is rendered. */
const ESTIMATED_BYTES = { lessonPage: 135_000, lessonPayload: 60_000, otherPage: 20_000, answers: 60_000 };

export const stampOf = (...parts: unknown[]): string => sha256Hex(JSON.stringify(parts)).slice(0, 16);

export const answersUrl = (courseId: string, slug: string): string =>
  encodePath(`api/offline/lessons/${courseId}/${slug}`);

/** The library makes a new object for each version of a course. */
const courseStamps = new WeakMap<Course, string>();

async function courseStamp(library: Library, course: Course): Promise<string> {
  const known = courseStamps.get(course);
  if (known) return known;
  const files = await library.filesOf(course.id);
  const stamp = stampOf(files?.paths.map((path) => [path, files.stampOf(path)]));
  courseStamps.set(course, stamp);
  return stamp;
}

/** Every file of a learner's offline copy but their cards' media. It renders nothing, so it is cheap to ask for. */
export async function listFiles(context: Context<"learner">, courses: Course[]): Promise<Inventory> {
  const { app, library, isClassroom, viewer } = context;
  if (!app) throw new RequestError("A development server has no built files to keep. Start it with npm start.");
  const gate = await openSolutionGate(context, courses);
  const lessonPaths = new Set(courses.flatMap(({ id, lessons }) => lessons.map(({ slug }) => lessonUrl(id, slug))));
  const pageFiles = (path: string, stamp: string): OfflineFile[] => {
    const { lessonPage, lessonPayload, otherPage } = ESTIMATED_BYTES;
    return [
      { url: path.slice(1), stamp, bytes: lessonPaths.has(path) ? lessonPage : otherPage },
      { url: path.slice(1) + PAYLOAD_QUERY, stamp, bytes: lessonPaths.has(path) ? lessonPayload : otherPage },
    ];
  };

  const commonPaths = app.sharedPaths([]);
  const files = [...app.files];
  const stamps: string[] = [];
  for (const course of courses) {
    const { id } = course;
    const stamp = stampOf(app.build, isClassroom, await courseStamp(library, course));
    stamps.push(stamp);
    for (const path of app.sharedPaths([course]))
      if (!commonPaths.includes(path)) files.push(...pageFiles(path, stamp));
    for (const lesson of course.lessons) {
      const { slug, exercises, pictures } = lesson;
      // A change in what a class allows replaces the lesson's answers.
      const rules = exercises.map((one) => [gate.isAssigned(id, one), gate.ofExercise(id, one)?.untilMs]);
      const own = stampOf(stamp, viewer.id, gate.isInClass, rules);
      files.push({ url: answersUrl(id, slug), stamp: own, bytes: ESTIMATED_BYTES.answers });
      for (const { name } of servedProjects(lesson).filter((project) => !gate.ofProject(id, project.name)))
        files.push({ url: encodePath(`api/courses/${id}/projects/${name}`), stamp, bytes: 0 });
      for (const { path } of pictures) {
        const bytes = await library.pictureBytes(id, path);
        if (bytes !== null) files.push({ url: encodePath(`api/courses/${id}/pictures/${path}`), stamp, bytes });
      }
    }
  }
  files.push(...commonPaths.flatMap((path) => pageFiles(path, stampOf(app.build, isClassroom, stamps))));
  return { version: app.build, writtenMs: 0, files: [...new Map(files.map((file) => [file.url, file])).values()] };
}
