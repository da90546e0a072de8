import { type FSWatcher, watch } from "node:fs";
import { dirname, join } from "node:path";
import type { CourseFolder } from "@/engine/course/folder";
import type { Lesson } from "@/engine/course/model";
import { type ParsedCourse, readCourse } from "@/engine/course/read/course";
import { readLesson } from "@/engine/course/read/lesson";
import type { CourseSource } from "@/engine/library/library";
import { openCourseFolder } from "./folder";

export interface FolderReading extends ParsedCourse {
  files: CourseFolder;
}

const TRUSTED_MS = 250;

/** A course on disk. An edit shows at the next look, and only the edited lesson is read again. */
export class FolderSource implements CourseSource {
  private known: (FolderReading & { stamp: string }) | undefined;
  private lessons = new Map<string, { stamp: string; lesson: Lesson }>();
  private isTrusted = false;

  constructor(
    readonly folder: string,
    private readonly readOne = readLesson,
  ) {}

  look(): FolderReading {
    if (this.known && this.isTrusted) return this.known;
    // Watched before it is listed, so that no edit falls between the two.
    const doubt = this.watchForAMoment(this.known?.files.paths ?? []);
    try {
      const files = openCourseFolder(this.folder);
      const stamp = files.paths.map((path) => path + files.stampOf(path)).join();
      if (this.known?.stamp === stamp) return this.known;
      doubt();
      this.known = { ...this.read(files), files, stamp };
      return this.known;
    } catch (error) {
      doubt();
      throw error;
    }
  }

  private read(files: CourseFolder): ParsedCourse {
    const before = this.lessons;
    this.lessons = new Map();
    return readCourse(files, (path) => {
      const kept = before.get(path);
      const lesson = kept?.stamp === files.stampOf(path) ? kept.lesson : this.readOne(path, files.read(path));
      this.lessons.set(path, { stamp: files.stampOf(path), lesson });
      return lesson;
    });
  }

  /** A busy server need not list the folder for each request. Where the system tells of edits, one ends the moment early. */
  private watchForAMoment(paths: string[]): () => void {
    const watchers: FSWatcher[] = [];
    const doubt = (): void => {
      this.isTrusted = false;
      clearTimeout(timer);
      for (const watcher of watchers.splice(0)) watcher.close();
    };
    const timer = setTimeout(doubt, TRUSTED_MS).unref();
    this.isTrusted = true;
    try {
      for (const inner of new Set([".", ...paths.map(dirname)]))
        watchers.push(watch(join(this.folder, inner), { persistent: false }, doubt).on("error", doubt));
    } catch {
      doubt();
    }
    return doubt;
  }
}
