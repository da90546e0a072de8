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

export interface CourseReading {
  /** Its id is empty when course.yml could not be read. */
  course: Course;
  /** Every problem, those of the lessons included. */
  problems: Problem[];
  /** Every warning, likewise. Warnings keep nothing from being served or published. */
  warnings: Problem[];
}

export const byName = new Intl.Collator("en", { numeric: true }).compare;
export const folderOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf("/"), 0));

export function pictureType(path: string): string | undefined {
  const extension = path.slice(path.lastIndexOf(".") + 1).toLowerCase();
  return Object.hasOwn(PICTURE_TYPES, extension) ? PICTURE_TYPES[extension] : undefined;
}

/** `lessonAt` lets a caller keep the lessons that have not changed. */
export function readCourse(
  files: CourseFiles,
  lessonAt: (path: string) => Lesson = (path) => readLesson(path, files.read(path)),
): CourseReading {
  const problems: Problem[] = [];
  const warnings: Problem[] = [];
  const settingsIn = <Schema extends z.ZodObject>(file: string, schema: Schema): z.output<Schema> | null => {
    const report = (line: number, message: string): void => void problems.push({ file, line, message });
    const warn = (line: number, message: string): void => void warnings.push({ file, line, message });
    const decoded = decodeText(files.read(file));
    if ("text" in decoded) return readSettings(schema, decoded.text, 1, report, warn);
    report(decoded.line, decoded.message);
    return null;
  };

  const hasSettings = files.paths.includes(COURSE_FILE);
  if (!hasSettings)
    problems.push({
      file: COURSE_FILE,
      line: 1,
      message: 'This file is missing. Create it with "format: 1", an id and a title.',
    });
  const settings = hasSettings ? settingsIn(COURSE_FILE, courseFile) : null;

  const lessons = withClashes(files.paths.filter(isLessonFile).sort(byName).map(lessonAt), files);
  if (lessons.length === 0)
    problems.push({
      file: COURSE_FILE,
      line: 1,
      message: "This course has no lessons. Add a file such as 01-first-lesson.mdx.",
    });

  const parts: Part[] = [];
  for (const [position, lesson] of lessons.entries()) {
    const folder = folderOf(lesson.file);
    if (position === 0 || folder !== folderOf(lessons[position - 1]?.file ?? "")) {
      const written = files.paths.includes(`${folder}/part.yml`)
        ? settingsIn(`${folder}/part.yml`, partFile)?.title
        : undefined;
      parts.push({ title: folder ? (written ?? titleFromName(folder)) : null, lessons: [] });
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

/** Files that look like part of the course, and are not read. A README.md has no number, and is left alone. */
function findMisnamedFiles(paths: string[]): Problem[] {
  return paths.flatMap((file) => {
    const name = file.slice(file.lastIndexOf("/") + 1);
    const meant = /^part\.(yaml|yml\.txt)$/i.test(name)
      ? "part.yml"
      : name.replace(/^(\d.*)\.(md|markdown|mdx\.txt)$/i, "$1.mdx");
    if (meant === name) return [];
    return [{ file, line: 1, message: `This file is not read. If it belongs to the course, name it ${meant}.` }];
  });
}

/** Adds the problems that a lesson has only beside the others. */
function withClashes(lessons: Lesson[], files: CourseFiles): Lesson[] {
  const taken = new Map<string, string>();
  const sizes = new Map(files.paths.map((path) => [path.normalize(), files.sizeOf(path)]));
  return lessons.map((lesson) => {
    const problems = [...lesson.problems];
    const report = (line: number, message: string): void => void problems.push({ file: lesson.file, line, message });
    const take = (kind: string, name: string, line: number, fix: string): boolean => {
      const holder = taken.get(`${kind} ${name}`);
      if (holder) report(line, `The ${kind} "${name}" is already used at ${holder}. ${fix}`);
      else taken.set(`${kind} ${name}`, `${lesson.file}:${line}`);
      return !holder;
    };

    if (take("slug", lesson.slug, 1, "Rename one of the files."))
      take("lesson id", lesson.id, 1, "Give one of the lessons another id.");
    for (const { id, line } of [...lesson.exercises, ...lesson.cards].sort((a, b) => a.line - b.line))
      take("id", id, line, "Give the newer one another id.");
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
