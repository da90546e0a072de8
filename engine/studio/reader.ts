import type { Lesson } from "../course/model";
import { type ParsedCourse, readCourse } from "../course/read/course";
import { readLesson } from "../course/read/lesson";
import { isLessonFile, isTextFile } from "../course/read/names";
import { LruCache } from "../lru-cache";
import { nextTurn } from "../next-turn";
import { FairQueue } from "./fair-queue";
import { STUDIO_LIMITS } from "./limits";
import type { CourseTree, StoredFile } from "./tree";

/** Parses one lesson at a time, off the thread that serves requests. Null on a timeout. */
export type LessonParser = (path: string, bytes: Uint8Array) => Promise<Lesson | null>;

interface CacheEntry {
  hash: string;
  parsing: Promise<Lesson | null>;
  lesson?: Lesson | null;
}

/** Reads stored courses. Only the lessons that have changed are parsed again. */
export class TreeReader {
  private readonly cache = new LruCache<CacheEntry>(2 * STUDIO_LIMITS.textBytes);
  private readonly queue = new FairQueue(1);

  constructor(private readonly readInThread: LessonParser = async (path, bytes) => readLesson(path, bytes)) {}

  async readDraft(courseId: string, tree: CourseTree): Promise<ParsedCourse> {
    const cached = new Map(lessonFiles(tree).map((file) => [file.path, this.find(courseId, file)]));
    await tree.load(tree.paths.filter((path) => isTextFile(path) && !cached.get(path)));
    const lessons = lessonFiles(tree).map(async (file) => {
      const entry = cached.get(file.path) ?? this.find(courseId, file) ?? this.start(courseId, file, tree);
      return (await entry.parsing) ?? timedOutLesson(file.path);
    });
    return assemble(tree, await Promise.all(lessons));
  }

  /** Skips the queue and the timeout: learners are waiting, and the course parsed in time before it was published. */
  async readPublished(
    courseId: string,
    tree: CourseTree,
    unchanged: (file: StoredFile) => Lesson | undefined = () => undefined,
  ): Promise<ParsedCourse> {
    const cached = new Map(
      lessonFiles(tree).map((file) => [file.path, unchanged(file) ?? this.find(courseId, file)?.lesson]),
    );
    await tree.load(tree.paths.filter((path) => isTextFile(path) && !cached.get(path)));
    const lessons: Lesson[] = [];
    for (const [path, lesson] of cached) {
      if (!lesson) await nextTurn();
      lessons.push(lesson ?? readLesson(path, tree.loaded(path)));
    }
    return assemble(tree, lessons);
  }

  /** Parses a lesson that is not in a course yet. */
  async readStandalone(requester: string, path: string, text: string): Promise<Lesson> {
    const bytes = new TextEncoder().encode(text);
    return (await this.queue.run(requester, () => this.readInThread(path, bytes))) ?? timedOutLesson(path);
  }

  private find(courseId: string, { path, hash }: StoredFile): CacheEntry | undefined {
    const entry = this.cache.get(`${courseId}/${path}`);
    return entry?.hash === hash ? entry : undefined;
  }

  private start(courseId: string, { path, hash, size }: StoredFile, tree: CourseTree): CacheEntry {
    const key = `${courseId}/${path}`;
    const bytes = tree.loaded(path);
    const entry: CacheEntry = { hash, parsing: this.queue.run(courseId, () => this.readInThread(path, bytes)) };
    entry.parsing.then(
      (lesson) => Object.assign(entry, { lesson }),
      () => this.cache.delete(key),
    );
    this.cache.set(key, entry, size);
    return entry;
  }
}

const lessonFiles = (tree: CourseTree): StoredFile[] => tree.files.filter(({ path }) => isLessonFile(path));

function timedOutLesson(file: string): Lesson {
  const message = `This lesson cannot be read within ${STUDIO_LIMITS.readingSeconds} seconds, the limit. Split it, or flatten what is deeply nested.`;
  return { ...readLesson(file, new Uint8Array()), problems: [{ file, line: 1, message }] };
}

function assemble(tree: CourseTree, lessons: Lesson[]): ParsedCourse {
  const byFile = new Map(lessons.map((lesson) => [lesson.file, lesson]));
  return readCourse(
    { paths: tree.paths, read: (path) => tree.loaded(path), sizeOf: (path) => tree.sizeOf(path) },
    (path) => byFile.get(path) ?? timedOutLesson(path),
  );
}
