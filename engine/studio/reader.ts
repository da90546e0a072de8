import type { Lesson } from "../course/model";
import { type CourseReading, readCourse } from "../course/read/course";
import { readLesson } from "../course/read/lesson";
import { isLessonFile, isTextFile } from "../course/read/names";
import { nextTurn } from "../next-turn";
import { Recent } from "../recent";
import { STUDIO_LIMITS } from "./limits";
import type { CourseTree, StoredFile } from "./tree";
import { Turns } from "./turns";

/** Reads one lesson at a time, away from the thread that answers requests. Null if that takes too long. */
export type ReadApart = (path: string, bytes: Uint8Array) => Promise<Lesson | null>;

interface Kept {
  hash: string;
  reading: Promise<Lesson | null>;
  lesson?: Lesson | null;
}

/** Reads stored courses. Only the lessons that have changed are parsed again. */
export class TreeReader {
  private readonly kept = new Recent<Kept>(2 * STUDIO_LIMITS.textBytes);
  private readonly turns = new Turns(1);

  constructor(private readonly readApart: ReadApart = async (path, bytes) => readLesson(path, bytes)) {}

  async readDraft(courseId: string, tree: CourseTree): Promise<CourseReading> {
    const known = new Map(lessonFiles(tree).map((file) => [file.path, this.find(courseId, file)]));
    await tree.load(tree.paths.filter((path) => isTextFile(path) && !known.get(path)));
    const lessons = lessonFiles(tree).map(async (file) => {
      const kept = known.get(file.path) ?? this.find(courseId, file) ?? this.start(courseId, file, tree);
      return (await kept.reading) ?? tooIntricate(file.path);
    });
    return assemble(tree, await Promise.all(lessons));
  }

  /** Learners wait for this, so it joins no queue. It has been read in time once, before it was published. */
  async readPublished(
    courseId: string,
    tree: CourseTree,
    unchanged: (file: StoredFile) => Lesson | undefined = () => undefined,
  ): Promise<CourseReading> {
    const known = new Map(
      lessonFiles(tree).map((file) => [file.path, unchanged(file) ?? this.find(courseId, file)?.lesson]),
    );
    await tree.load(tree.paths.filter((path) => isTextFile(path) && !known.get(path)));
    const lessons: Lesson[] = [];
    for (const [path, lesson] of known) {
      if (!lesson) await nextTurn();
      lessons.push(lesson ?? readLesson(path, tree.loaded(path)));
    }
    return assemble(tree, lessons);
  }

  /** A lesson that is in no course yet. */
  async readLoose(asker: string, path: string, text: string): Promise<Lesson> {
    return (
      (await this.turns.take(asker, () => this.readApart(path, new TextEncoder().encode(text)))) ?? tooIntricate(path)
    );
  }

  private find(courseId: string, { path, hash }: StoredFile): Kept | undefined {
    const kept = this.kept.get(`${courseId}/${path}`);
    return kept?.hash === hash ? kept : undefined;
  }

  private start(courseId: string, { path, hash, size }: StoredFile, tree: CourseTree): Kept {
    const [key, bytes] = [`${courseId}/${path}`, tree.loaded(path)];
    const kept: Kept = { hash, reading: this.turns.take(courseId, () => this.readApart(path, bytes)) };
    kept.reading.then(
      (lesson) => Object.assign(kept, { lesson }),
      () => this.kept.delete(key),
    );
    this.kept.set(key, kept, size);
    return kept;
  }
}

const lessonFiles = (tree: CourseTree): StoredFile[] => tree.files.filter(({ path }) => isLessonFile(path));

function tooIntricate(file: string): Lesson {
  const message = `This lesson cannot be read within ${STUDIO_LIMITS.readingSeconds} seconds, the limit. Split it, or flatten what is deeply nested.`;
  return { ...readLesson(file, new Uint8Array()), problems: [{ file, line: 1, message }] };
}

function assemble(tree: CourseTree, lessons: Lesson[]): CourseReading {
  const byFile = new Map(lessons.map((lesson) => [lesson.file, lesson]));
  return readCourse(
    { paths: tree.paths, read: (path) => tree.loaded(path), sizeOf: (path) => tree.sizeOf(path) },
    (path) => byFile.get(path) ?? tooIntricate(path),
  );
}
