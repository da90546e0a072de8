import { type AnswerKey, computeAnswerKey } from "../course/answer-key";
import { exampleProgram } from "../course/example-program";
import { FolderError } from "../course/folder";
import type { Course, Example, Exercise, Problem, Source } from "../course/model";
import { COURSE_FILE, type ParsedCourse, pictureType } from "../course/read/course";
import { COURSE_LIMITS } from "../course/schema";
import { type ResolvedSource, resolveSource } from "../course/source";
import type { ObjectGraph } from "../objects/graph";
import { type PictureSize, PictureSizes } from "../picture-size";
import type { Platform } from "../platform";
import type { RubyTools } from "../ruby/tools";
import type { Checker } from "../studio/checker";
import type { TreeReader } from "../studio/reader";
import { type Publications, PublishedSource } from "./published-source";

/** A course that was asked for and cannot be served at all. */
export interface UnservedCourse {
  folder: string;
  problems: Problem[];
}

/** What the studio needs to find, parse, check and upload stored courses. */
interface AuthoringTools {
  publications: Publications;
  reader: TreeReader;
  checker: Checker;
  platform: Platform;
}

export interface ServedCourses {
  courses: Course[];
  unserved: UnservedCourse[];
}

/** A served course's files, wherever they are kept. */
export interface ServedFiles {
  paths: string[];
  sizeOf(path: string): number;
  /** Changes whenever the file does. */
  stampOf(path: string): string;
  read(path: string): Uint8Array | Promise<Uint8Array>;
}

/** A course that the host provides: on the server, a folder. */
export interface CourseSource {
  /** Names the course in error messages. */
  folder: string;
  /** The course as it is now. Throws a FolderError if it cannot be read. */
  load(): ParsedCourse & { files: ServedFiles };
}

const DIAGRAM_SECONDS = 4;

/** The served courses: those on disk, and then those published from the studio. */
export class Library {
  /** How many runs for a diagram or a `<Source>` have ended without a result. */
  failedRuns = 0;
  private readonly pictureSizes = new PictureSizes();
  private readonly published: PublishedSource | undefined;
  private readonly graphs = new WeakMap<Example, Promise<ObjectGraph | null>>();
  private readonly resolvedSources = new WeakMap<Source, Promise<ResolvedSource>>();
  private readonly answerKeys = new WeakMap<Exercise, Promise<AnswerKey>>();

  constructor(
    private readonly sources: CourseSource[],
    readonly tools: RubyTools,
    private readonly authoringTools?: AuthoringTools,
  ) {
    this.published = authoringTools && new PublishedSource(authoringTools.publications, authoringTools.reader);
  }

  get authoring(): AuthoringTools {
    if (!this.authoringTools) throw new Error("This library was opened without the studio's courses");
    return this.authoringTools;
  }

  async load(): Promise<ServedCourses> {
    const published = (await this.published?.load()) ?? [];
    const { courses, unserved } = this.readSources();
    for (const { courseId, course } of published) {
      const message = `A course on disk has the id "${courseId}" too. Stop serving that folder, or give it another id.`;
      if (!courses.some(({ id }) => id === courseId)) courses.push(course);
      else unserved.push({ folder: `studio/${courseId}`, problems: [{ file: COURSE_FILE, line: 1, message }] });
    }
    return { courses, unserved };
  }

  async course(id: string): Promise<Course | undefined> {
    return (await this.load()).courses.find((course) => course.id === id);
  }

  isOnDisk(courseId: string): boolean {
    return this.readSources().folders.has(courseId);
  }

  async filesOf(courseId: string): Promise<ServedFiles | null> {
    return this.readSources().folders.get(courseId) ?? (await this.published?.filesOf(courseId)) ?? null;
  }

  /** Only a picture that a lesson shows can be fetched. */
  async picture(courseId: string, path: string): Promise<{ bytes: Uint8Array; type: string } | null> {
    const course = await this.course(courseId);
    const files = await this.filesOf(courseId);
    const isShown = course?.lessons.some(({ pictures }) => pictures.some((picture) => picture.path === path));
    const found = files && isShown && findPicture(files, path);
    return found ? { bytes: await files.read(found.stored), type: found.type } : null;
  }

  /** Null if the picture is not served. */
  async pictureBytes(courseId: string, path: string): Promise<number | null> {
    const files = await this.filesOf(courseId);
    const found = files && findPicture(files, path);
    return found ? files.sizeOf(found.stored) : null;
  }

  /** `files` may be a draft's. */
  async pictureSize(courseId: string, files: ServedFiles, path: string): Promise<PictureSize | null> {
    const { stored } = findPicture(files, path) ?? {};
    if (!stored) return null;
    return this.pictureSizes.of(`${courseId}/${path} ${files.stampOf(stored)}`, () => files.read(stored));
  }

  answerKey(exercise: Exercise): Promise<AnswerKey> {
    const key = this.answerKeys.get(exercise) ?? computeAnswerKey(this.tools, exercise);
    this.answerKeys.set(exercise, key);
    return key;
  }

  /** The objects that an example with a diagram makes. A page waits for them, so the run has a short timeout. */
  objects(example: Example): Promise<ObjectGraph | null> {
    const program = exampleProgram(example, example.earlier);
    const graph =
      this.graphs.get(example) ??
      this.tools.ruby
        .run({ ...program, limits: { ...program.limits, seconds: DIAGRAM_SECONDS } })
        .then(({ objects }) => objects);
    this.graphs.set(example, graph);
    // A failed run is not cached: it may have timed out only because the machine was busy.
    void graph.then((found) => {
      if (!found && this.graphs.delete(example)) this.failedRuns++;
    });
    return graph;
  }

  /** The method that a `<Source>` shows. As for a diagram, a failed run is not cached. */
  async source(source: Source): Promise<ResolvedSource> {
    const pending = this.resolvedSources.get(source) ?? resolveSource(this.tools.ruby, source);
    this.resolvedSources.set(source, pending);
    const resolved = await pending;
    if ("isTransient" in resolved && this.resolvedSources.delete(source)) this.failedRuns++;
    return resolved;
  }

  private readSources(): ServedCourses & { folders: Map<string, ServedFiles> } {
    const courses: Course[] = [];
    const unserved: UnservedCourse[] = [];
    const folders = new Map<string, ServedFiles>();
    for (const source of this.sources) {
      const { folder } = source;
      const refuse = (message: string): void =>
        void unserved.push({ folder, problems: [{ file: COURSE_FILE, line: 1, message }] });
      try {
        const { course, problems, files } = source.load();
        if (!course.id) unserved.push({ folder, problems: problems.filter(({ file }) => file === COURSE_FILE) });
        else if (folders.has(course.id))
          refuse(`Another served course has the id "${course.id}". Give this one its own.`);
        else {
          courses.push(course);
          folders.set(course.id, files);
        }
      } catch (error) {
        if (!(error instanceof FolderError)) throw error;
        refuse(error.message);
      }
    }
    return { courses, unserved, folders };
  }
}

function findPicture(files: ServedFiles, path: string): { stored: string; type: string } | null {
  const stored = files.paths.find((candidate) => candidate.normalize() === path);
  const type = pictureType(path);
  return stored && type && files.sizeOf(stored) <= COURSE_LIMITS.pictureBytes ? { stored, type } : null;
}
