import { existsSync } from "node:fs";
import { isAbsolute, join, relative, resolve } from "node:path";
import { FolderError } from "@/engine/course/folder";
import type { Problem } from "@/engine/course/model";
import { COURSE_FILE, readCourse } from "@/engine/course/read/course";
import { openCourseFolder } from "@/hosts/server/library/folder";
import type { ParsedFolder } from "@/hosts/server/library/folder-source";
import { readerWithParsedLessons } from "@/hosts/server/library/parsed-lessons";
import { BUNDLED_COURSE, PARSED_LESSONS } from "@/hosts/server/paths";
import { CommandError, USAGE_ERROR } from "../command-error";

/** The given folder or, by default, the shortest path to the bundled course. */
export function courseFolder(named: string | undefined): string {
  const fromHere = relative(process.cwd(), BUNDLED_COURSE) || ".";
  return named ?? (fromHere.startsWith("..") || isAbsolute(fromHere) ? BUNDLED_COURSE : fromHere);
}

/** The bundled course, and those named with --course. */
export function courseFolders(named: string[] = [], withBundled = true): string[] {
  named.forEach(requireCourseFile);
  return [...new Set([...(withBundled ? [BUNDLED_COURSE] : []), ...named].map((folder) => resolve(folder)))];
}

export function readCourseFolder(folder: string): ParsedFolder {
  try {
    const files = openCourseFolder(folder);
    const readLesson = readerWithParsedLessons(PARSED_LESSONS);
    return { ...readCourse(files, (path) => readLesson(path, files.read(path))), files };
  } catch (error) {
    throw error instanceof FolderError ? new CommandError(error.message, USAGE_ERROR) : error;
  }
}

export function requireCourseFile(folder: string): void {
  if (existsSync(join(folder, COURSE_FILE))) return;
  throw new CommandError(
    `${folder} is not a course: there is no ${COURSE_FILE} in it. Check the name, or make one with eigenclass new DIR.`,
    USAGE_ERROR,
  );
}

export function formatProblem(folder: string, { file, line, message }: Problem): string {
  return `${join(folder, file)}:${line}: ${message}`;
}
