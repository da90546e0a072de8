import type { Course } from "../course/model";
import type { TreeReader } from "../studio/reader";
import type { CourseTree } from "../studio/tree";

/** The courses that have been published from the studio. */
export interface Publications {
  list(): Promise<{ courseId: string; versionId: string }[]>;
  /** Null if it has been deleted meanwhile. */
  open(versionId: string): Promise<CourseTree | null>;
}

export interface Published {
  courseId: string;
  versionId: string;
  course: Course;
  hashes: Map<string, string>;
}

/** Asks at each look what is published, and reads a version only once. */
export class PublishedSource {
  private readonly readings = new Map<string, Promise<Published | null>>();
  private latest: Published[] = [];

  constructor(
    private readonly publications: Publications,
    private readonly reader: TreeReader,
  ) {}

  /** While the database is failing, what was published before goes on being served. */
  async look(): Promise<Published[]> {
    try {
      const listed = await this.publications.list();
      const wanted = new Set(listed.map(({ versionId }) => versionId));
      for (const versionId of this.readings.keys()) if (!wanted.has(versionId)) this.readings.delete(versionId);
      const read = await Promise.all(listed.map(({ courseId, versionId }) => this.reading(courseId, versionId)));
      this.latest = read.filter((published) => published !== null);
    } catch (error) {
      console.error(`The published courses could not be read: ${error}`);
    }
    return this.latest;
  }

  open({ versionId }: Published): Promise<CourseTree | null> {
    return this.publications.open(versionId);
  }

  private reading(courseId: string, versionId: string): Promise<Published | null> {
    const known = this.readings.get(versionId);
    if (known) return known;
    const reading = this.read(courseId, versionId);
    this.readings.set(versionId, reading);
    reading.catch(() => this.readings.delete(versionId));
    return reading;
  }

  private async read(courseId: string, versionId: string): Promise<Published | null> {
    const tree = await this.publications.open(versionId);
    if (!tree) return null;
    const before = this.latest.find((published) => published.courseId === courseId);
    const { course } = await this.reader.readPublished(courseId, tree, ({ path, hash }) =>
      before?.hashes.get(path) === hash ? before.course.lessons.find(({ file }) => file === path) : undefined,
    );
    return { courseId, versionId, course, hashes: new Map(tree.files.map(({ path, hash }) => [path, hash])) };
  }
}
