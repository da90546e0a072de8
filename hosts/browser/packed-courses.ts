import { parse } from "devalue";
import type { AnswerKey } from "@/engine/course/answer-key";
import type { Example, Exercise, Source } from "@/engine/course/model";
import type { ResolvedSource } from "@/engine/course/source";
import { Library, type ServedCourses, type ServedFiles } from "@/engine/library/library";
import type { ObjectGraph } from "@/engine/objects/graph";
import type { PictureSize } from "@/engine/picture-size";

/** A site's courses, with everything that the server would get from Ruby or from their files. */
export interface PackedCourses extends ServedCourses {
  answerKeys: Map<Exercise, AnswerKey>;
  graphs: Map<Example, ObjectGraph | null>;
  sources: Map<Source, ResolvedSource>;
  /** By course id and path. */
  pictureSizes: Map<string, PictureSize | null>;
}

const unavailable = (): never => {
  throw new Error("A site's library has neither Ruby nor the courses' files");
};

const NO_FILES: ServedFiles = { paths: [], sizeOf: unavailable, stampOf: unavailable, read: unavailable };

/** The reader of what `packCourses` writes. A course's pictures are static files of the site, and are not served here. */
export class PackedLibrary extends Library {
  private parsed: PackedCourses | undefined;

  constructor(private text: string) {
    super([], { ruby: { run: unavailable }, parse: unavailable });
  }

  /** Saving a change needs no course, and so need not wait for this. */
  private get packed(): PackedCourses {
    this.parsed ??= parse(this.text) as PackedCourses;
    this.text = "";
    return this.parsed;
  }

  override async load(): Promise<ServedCourses> {
    return { courses: this.packed.courses, unserved: this.packed.unserved };
  }

  override async filesOf(courseId: string): Promise<ServedFiles | null> {
    return (await this.course(courseId)) ? NO_FILES : null;
  }

  override async pictureSize(courseId: string, _files: ServedFiles, path: string): Promise<PictureSize | null> {
    return this.packed.pictureSizes.get(`${courseId}/${path}`) ?? null;
  }

  override async answerKey(exercise: Exercise): Promise<AnswerKey> {
    return this.packed.answerKeys.get(exercise) ?? unavailable();
  }

  override async source(source: Source): Promise<ResolvedSource> {
    return this.packed.sources.get(source) ?? unavailable();
  }

  override async objects(example: Example): Promise<ObjectGraph | null> {
    return this.packed.graphs.get(example) ?? null;
  }
}
