import type { Course } from "../course/model";
import type { TreeReader } from "../studio/reader";
import type { CourseTree } from "../studio/tree";

/** The courses that have been published from the studio. */
export interface Publications {
  listPublished(): Promise<{ courseId: string; versionId: string }[]>;
  /** Null if it has been deleted meanwhile. */
  open(versionId: string): Promise<CourseTree | null>;
}

interface Published {
  courseId: string;
  versionId: string;
  course: Course;
  hashes: Map<string, string>;
}

/** Lists the published versions at each `load()`, and parses each version only once. */
export class PublishedSource {
  private readonly cache = new Map<string, Promise<Published | null>>();
  private latest: Published[] = [];

  constructor(
    private readonly publications: Publications,
    private readonly reader: TreeReader,
  ) {}

  /** While the database is failing, the last result is still served. */
  async load(): Promise<Published[]> {
    try {
      const listed = await this.publications.listPublished();
      const wanted = new Set(listed.map(({ versionId }) => versionId));
      for (const versionId of this.cache.keys()) if (!wanted.has(versionId)) this.cache.delete(versionId);
      const read = await Promise.all(listed.map(({ courseId, versionId }) => this.cachedVersion(courseId, versionId)));
      this.latest = read.filter((published) => published !== null);
    } catch (error) {
      console.error(`The published courses could not be read: ${error}`);
    }
    return this.latest;
  }

  async filesOf(courseId: string): Promise<CourseTree | null> {
    const published = (await this.load()).find((candidate) => candidate.courseId === courseId);
    return published ? this.publications.open(published.versionId) : null;
  }

  private cachedVersion(courseId: string, versionId: string): Promise<Published | null> {
    const known = this.cache.get(versionId);
    if (known) return known;
    const version = this.read(courseId, versionId);
    this.cache.set(versionId, version);
    version.catch(() => this.cache.delete(versionId));
    return version;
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
