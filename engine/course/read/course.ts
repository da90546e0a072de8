import type { z } from "zod";
import { formatBytes } from "../../ruby/limits";
import { decodeText } from "../../text";
import type { Course, CourseFiles, Lesson, Part, Problem } from "../model";
import { COURSE_LIMITS, courseFile, PICTURE_TYPES, partFile } from "../schema";
import { readLesson } from "./lesson";
import { isLessonFile, titleFromName } from "./names";
import { findBrokenReferences } from "./references";
import { readSettings } from "./settings";

export const COURSE_FILE = "course.yml";

export interface ParsedCourse {
  /** Its id is empty when course.yml could not be read. */
  course: Course;
  /** All problems, including those of the lessons. */
  problems: Problem[];
  /** All warnings, including those of the lessons. They block neither serving nor publishing. */
  warnings: Problem[];
}

export const byName = new Intl.Collator("en", { numeric: true }).compare;
export const folderOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf("/"), 0));

export function pictureType(path: string): string | undefined {
  const extension = path.slice(path.lastIndexOf(".") + 1).toLowerCase();
  return Object.hasOwn(PICTURE_TYPES, extension) ? PICTURE_TYPES[extension] : undefined;
}

/** `loadLesson` lets a caller reuse the lessons that have not changed. */
export function readCourse(
  files: CourseFiles,
  loadLesson: (path: string) => Lesson = (path) => readLesson(path, files.read(path)),
): ParsedCourse {
  const problems: Problem[] = [];
  const warnings: Problem[] = [];
  const readSettingsFile = <Schema extends z.ZodObject>(file: string, schema: Schema): z.output<Schema> | null => {
    const report = (line: number, message: string): void => void problems.push({ file, line, message });
    const warn = (line: number, message: string): void => void warnings.push({ file, line, message });
    const decoded = decodeText(files.read(file));
    if ("text" in decoded) return readSettings(schema, decoded.text, 1, report, warn);
    report(decoded.line, decoded.message);
    return null;
  };

  const hasSettings = files.paths.includes(COURSE_FILE);
  const reportCourse = (message: string): void => void problems.push({ file: COURSE_FILE, line: 1, message });
  if (!hasSettings) reportCourse('This file is missing. Create it with "format: 1", an id and a title.');
  const settings = hasSettings ? readSettingsFile(COURSE_FILE, courseFile) : null;

  const lessons = withCrossLessonProblems(files.paths.filter(isLessonFile).sort(byName).map(loadLesson), files);
  if (lessons.length === 0) reportCourse("This course has no lessons. Add a file such as 01-first-lesson.mdx.");

  const parts: Part[] = [];
  for (const [index, lesson] of lessons.entries()) {
    const folder = folderOf(lesson.file);
    if (index === 0 || folder !== folderOf(lessons[index - 1]?.file ?? "")) {
      const title = files.paths.includes(`${folder}/part.yml`)
        ? readSettingsFile(`${folder}/part.yml`, partFile)?.title
        : undefined;
      parts.push({ title: folder ? (title ?? titleFromName(folder)) : null, lessons: [] });
    }
    parts.at(-1)?.lessons.push(lesson);
  }
  return {
    course: { id: settings?.id ?? "", title: settings?.title ?? "", summary: settings?.summary ?? "", parts, lessons },
    problems: [...problems, ...lessons.flatMap((lesson) => lesson.problems), ...findBrokenReferences(lessons)],
    warnings: [
      ...warnings,
      ...findMisnamedFiles(files.paths),
      ...lessons.flatMap((lesson) => [...lesson.strictWarnings, ...lesson.warnings]),
    ],
  };
}

/** Warns of files that look like part of the course but are not read. An unnumbered README.md gets no warning. */
function findMisnamedFiles(paths: string[]): Problem[] {
  return paths.flatMap((file) => {
    const name = file.slice(file.lastIndexOf("/") + 1);
    const expected = /^part\.(yaml|yml\.txt)$/i.test(name)
      ? "part.yml"
      : name.replace(/^(\d.*)\.(md|markdown|mdx\.txt)$/i, "$1.mdx");
    if (expected === name) return [];
    return [{ file, line: 1, message: `This file is not read. If it belongs to the course, name it ${expected}.` }];
  });
}

/** Adds the problems that depend on other files: duplicate slugs and ids, and missing or unusable pictures. */
function withCrossLessonProblems(lessons: Lesson[], files: CourseFiles): Lesson[] {
  const usedAt = new Map<string, string>();
  const sizes = new Map(files.paths.map((path) => [path.normalize(), files.sizeOf(path)]));
  return lessons.map((lesson) => {
    const problems = [...lesson.problems];
    const report = (line: number, message: string): void => void problems.push({ file: lesson.file, line, message });
    const register = (kind: string, name: string, line: number, fix: string): boolean => {
      const firstUse = usedAt.get(`${kind} ${name}`);
      if (firstUse) report(line, `The ${kind} "${name}" is already used at ${firstUse}. ${fix}`);
      else usedAt.set(`${kind} ${name}`, `${lesson.file}:${line}`);
      return !firstUse;
    };

    if (register("slug", lesson.slug, 1, "Rename one of the files."))
      register("lesson id", lesson.id, 1, "Give one of the lessons another id.");
    for (const { id, line } of [...lesson.exercises, ...lesson.cards].sort((a, b) => a.line - b.line))
      register("id", id, line, "Give the newer one another id.");
    for (const { path, line } of lesson.pictures) {
      const size = sizes.get(path);
      if (size === undefined)
        report(line, `The picture ${path} is not in the course's folder. Put it there, or correct its name.`);
      else if (!pictureType(path))
        report(line, `${path} is not a picture. Use one of ${Object.keys(PICTURE_TYPES).join(", ")}.`);
      else if (size > COURSE_LIMITS.pictureBytes)
        report(line, `${path} is larger than ${formatBytes(COURSE_LIMITS.pictureBytes)}, the limit. Save it smaller.`);
    }
    return { ...lesson, problems };
  });
}
