import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { type CourseFolder, FolderError, isIgnored, MAX_FOLDER_DEPTH } from "@/engine/course/folder";
import { COURSE_LIMITS } from "@/engine/course/schema";

/** Lists a course on disk. */
export function openCourseFolder(folder: string): CourseFolder {
  const found = new Map<string, { stamp: string; size: number }>();
  const list = (prefix: string, depth: number): void => {
    for (const name of readdirSync(join(folder, prefix))) {
      if (isIgnored(name)) continue;
      const stats = statSync(join(folder, prefix, name), { throwIfNoEntry: false });
      if (stats?.isFile())
        found.set(prefix + name, { stamp: `${stats.mtimeMs}:${stats.ctimeMs}:${stats.size}`, size: stats.size });
      else if (stats?.isDirectory() && depth < MAX_FOLDER_DEPTH) list(`${prefix}${name}/`, depth + 1);
      if (found.size > COURSE_LIMITS.files) {
        throw new FolderError(
          `${folder} holds more than ${COURSE_LIMITS.files.toLocaleString("en")} files, the limit for a course. Name the course's own folder.`,
        );
      }
    }
  };
  const withFolderError = <Result>(work: () => Result): Result => {
    try {
      return work();
    } catch (error) {
      if (error instanceof FolderError) throw error;
      const { code, path = folder } = error as NodeJS.ErrnoException;
      const cause = { ENOENT: "does not exist", ENOTDIR: "is not a folder" }[code ?? ""] ?? `cannot be read (${code})`;
      throw new FolderError(`${path} ${cause}. Name the folder that holds course.yml, and check that you may read it.`);
    }
  };

  withFolderError(() => list("", 0));
  return {
    paths: [...found.keys()],
    read: (path) => withFolderError(() => readFileSync(join(folder, path))),
    stampOf: (path) => found.get(path)?.stamp ?? "",
    sizeOf: (path) => found.get(path)?.size ?? 0,
  };
}
