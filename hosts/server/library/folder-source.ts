import { type FSWatcher, watch } from "node:fs";
import { dirname, join } from "node:path";
import type { CourseFolder } from "@/engine/course/folder";
import type { Lesson } from "@/engine/course/model";
import { type ParsedCourse, readCourse } from "@/engine/course/read/course";
import { readLesson } from "@/engine/course/read/lesson";
import type { CourseSource } from "@/engine/library/library";
import { openCourseFolder } from "./folder";

export interface ParsedFolder extends ParsedCourse {
  files: CourseFolder;
}

const CACHE_MS = 250;

/** A course on disk. An edit shows at the next `load()`, and only the edited lesson is parsed again. */
export class FolderSource implements CourseSource {
  private cached: (ParsedFolder & { stamp: string }) | undefined;
  private lessons = new Map<string, { stamp: string; lesson: Lesson }>();
  private isFresh = false;

  constructor(
    readonly folder: string,
    private readonly parseLesson = readLesson,
  ) {}

  load(): ParsedFolder {
    if (this.cached && this.isFresh) return this.cached;
    // Watched before it is listed, so that no edit falls between the two.
    const invalidate = this.watchBriefly(this.cached?.files.paths ?? []);
    try {
      const files = openCourseFolder(this.folder);
      const stamp = files.paths.map((path) => path + files.stampOf(path)).join();
      if (this.cached?.stamp === stamp) return this.cached;
      invalidate();
      this.cached = { ...this.read(files), files, stamp };
      return this.cached;
    } catch (error) {
      invalidate();
      throw error;
    }
  }

  private read(files: CourseFolder): ParsedCourse {
    const before = this.lessons;
    this.lessons = new Map();
    return readCourse(files, (path) => {
      const cached = before.get(path);
      const lesson = cached?.stamp === files.stampOf(path) ? cached.lesson : this.parseLesson(path, files.read(path));
      this.lessons.set(path, { stamp: files.stampOf(path), lesson });
      return lesson;
    });
  }

  /**
   * Caches the listing for CACHE_MS, so that a busy server does not list the folder per request. A file event
   * invalidates it.
   */
  private watchBriefly(paths: string[]): () => void {
    const watchers: FSWatcher[] = [];
    const invalidate = (): void => {
      this.isFresh = false;
      clearTimeout(timer);
      for (const watcher of watchers.splice(0)) watcher.close();
    };
    const timer = setTimeout(invalidate, CACHE_MS).unref();
    this.isFresh = true;
    try {
      for (const inner of new Set([".", ...paths.map(dirname)]))
        watchers.push(watch(join(this.folder, inner), { persistent: false }, invalidate).on("error", invalidate));
    } catch {
      invalidate();
    }
    return invalidate;
  }
}
