import { isTextFile } from "../course/read/names";
import { COURSE_LIMITS } from "../course/schema";
import { RequestError } from "../request-error";
import { formatBytes } from "../ruby/limits";

const MB = 1_000_000;

/** These apply in addition to `COURSE_LIMITS`. */
export const STUDIO_LIMITS = {
  coursesPerAuthor: 100,
  files: 2000,
  courseBytes: 100 * MB,
  /** The total for lessons and settings, which are kept parsed in memory. */
  textBytes: 10 * MB,
  /** The total for the draft and all versions. A file that several of them share counts once. */
  historyBytes: 1000 * MB,
  zipBytes: 120 * MB,
  pathCharacters: 240,
  readingSeconds: 10,
};

/** In characters. */
export const TEXT_LIMITS = { title: 300, summary: 2000, note: 300 };

const sizeOf = (files: { size: number }[]): number => files.reduce((sum, { size }) => sum + size, 0);

export function requireWithinLimits(files: { path: string; size: number }[]): void {
  const refuse = (what: string, fix: string): never => {
    throw new RequestError(`${what}, the limit. ${fix}`);
  };
  const texts = files.filter(({ path }) => isTextFile(path));
  const oversized = texts.find(({ size }) => size > COURSE_LIMITS.lessonBytes);
  if (oversized)
    refuse(`${oversized.path} would be larger than ${formatBytes(COURSE_LIMITS.lessonBytes)}`, "Split it.");
  if (files.length > STUDIO_LIMITS.files)
    refuse(`The course would have more than ${STUDIO_LIMITS.files.toLocaleString("en")} files`, "Remove some.");
  if (sizeOf(texts) > STUDIO_LIMITS.textBytes)
    refuse(`The lessons would take more than ${formatBytes(STUDIO_LIMITS.textBytes)}`, "Split the course in two.");
  if (sizeOf(files) > STUDIO_LIMITS.courseBytes)
    refuse(`The course would be larger than ${formatBytes(STUDIO_LIMITS.courseBytes)}`, "Use smaller pictures.");
}

/** `contents` are the distinct files of the draft and of all versions. */
export function requireHistoryWithinLimit(contents: { size: number }[]): void {
  if (sizeOf(contents) > STUDIO_LIMITS.historyBytes)
    throw new RequestError(
      `With its versions the course would take more than ${formatBytes(STUDIO_LIMITS.historyBytes)}, the limit. Make a copy, which starts without them.`,
      413,
    );
}
