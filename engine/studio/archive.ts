import { type Zippable, zipSync } from "fflate";
import { isIgnored, MAX_FOLDER_DEPTH } from "../course/folder";
import { COURSE_FILE } from "../course/read/course";
import { isTextFile } from "../course/read/names";
import { openZip, type ZipEntry, ZipError } from "../decks/anki/zip";
import type { Platform } from "../platform";
import { RequestError } from "../request-error";
import { requireWithinLimits, STUDIO_LIMITS } from "./limits";
import { CourseTree } from "./tree";

/** Higher than a course's own limits, since a zipped folder may include hidden files such as a Git history. */
const ZIP_LIMITS = { fileBytes: STUDIO_LIMITS.zipBytes, entries: 50_000, unpackedBytes: 10 * STUDIO_LIMITS.zipBytes };

/** Reads the course in a ZIP, byte for byte. Nothing is written to disk. */
export async function readCourseZip(platform: Platform, path: string): Promise<CourseTree> {
  try {
    const zip = await openZip(platform, path, ZIP_LIMITS);
    try {
      const entries = courseEntries([...zip.entries.values()]);
      requireWithinLimits([...entries].map(([inner, { bytes }]) => ({ path: inner, size: bytes })));
      const tree = new CourseTree();
      for (const [inner, entry] of entries) tree.put(inner, await entry.read());
      return tree;
    } finally {
      zip.close();
    }
  } catch (error) {
    throw error instanceof ZipError ? new RequestError(error.message) : error;
  }
}

/** The course's entries, keyed by their path relative to the folder that has course.yml. */
function courseEntries(all: ZipEntry[]): Map<string, ZipEntry> {
  const entries = all
    .map((entry) => ({
      entry,
      names: entry.name
        .normalize()
        .split("/")
        .filter((name) => name !== "" && name !== "."),
    }))
    .filter(({ names }) => !names.some(isIgnored));
  const [top, second] = entries
    .filter(({ names }) => names.at(-1) === COURSE_FILE)
    .map(({ names }) => names.slice(0, -1))
    .sort((a, b) => a.length - b.length);
  if (!top)
    throw new RequestError(
      `There is no ${COURSE_FILE} in this ZIP. Compress the course's folder, which holds that file.`,
    );
  if (second?.length === top.length)
    throw new RequestError("This ZIP holds more than one course. Compress each course's folder by itself.");

  const found = new Map<string, ZipEntry>();
  for (const { entry, names } of entries) {
    if (!top.every((name, index) => names[index] === name)) continue;
    const path = names.slice(top.length).join("/");
    const refuse = (cause: string): never => {
      throw new RequestError(`${JSON.stringify(path.slice(0, 100))} ${cause}, and compress the folder again.`);
    };
    if (!path || /\p{Cc}/u.test(path)) refuse("cannot be a file's name. Rename it");
    if (path.length > STUDIO_LIMITS.pathCharacters)
      refuse(`has a path of more than ${STUDIO_LIMITS.pathCharacters} characters, the limit. Shorten it`);
    if (names.length - top.length > MAX_FOLDER_DEPTH + 1)
      refuse(`is more than ${MAX_FOLDER_DEPTH} folders deep, the limit. Move it up`);
    if (found.has(path)) refuse("is in the ZIP twice. Remove one");
    found.set(path, entry);
  }
  return found;
}

/** Zips the course as an ordinary folder, which `eigenclass check` and `serve --course` accept once unpacked. */
export async function writeCourseZip(tree: CourseTree, folder: string): Promise<Uint8Array> {
  await tree.load(tree.paths);
  const entries = tree.paths.map((path): [string, Zippable[string]] => [
    `${folder}/${path}`,
    [tree.loaded(path), { level: isTextFile(path) ? 6 : 0 }],
  ]);
  return zipSync(Object.fromEntries(entries));
}
