import type { Course, Problem } from "@/engine/course/model";
import type { Library } from "@/engine/library/library";
import { plural } from "@/engine/plural";
import { RequestError } from "@/engine/request-error";
import { forStudio } from "@/engine/studio/advice";
import type { Checking } from "@/engine/studio/checker";
import { pictureWarnings } from "@/engine/studio/picture-warnings";
import { areSameFiles, type CourseTree } from "@/engine/studio/tree";
import { type AtStake, findAtStake, findReusedIds } from "./at-stake";
import type { Drafts, OpenDraft } from "./drafts";
import { addVersion, type Versions } from "./versions";

export interface Asking {
  library: Library;
  courseId: string;
  userId: string;
  /** Ends the wait for the check. */
  until?: AbortSignal;
}

export interface Review extends Checking {
  revision: number;
  /** Empty until the check has ended without problems. */
  atStake: AtStake[];
  /** These never stop a publication. */
  warnings: Problem[];
  /** The latest version, if the draft does not differ from it. */
  sameAs: { version: number; isServed: boolean } | null;
}

export interface Publication {
  /** Of the draft that the author reviewed. */
  revision: number;
  /** The keys of what is at stake, and the author has agreed to remove. */
  accepted: string[];
  note: string;
}

/** From a draft to what learners are served. */
export class Publishing {
  constructor(
    private readonly drafts: Drafts,
    private readonly versions: Versions,
  ) {}

  review(asking: Asking): Promise<Review> {
    return this.drafts.with(asking.courseId, (draft) => this.reviewOf(draft, asking));
  }

  /** Checks the draft and serves it. Gives the version's number. */
  publish(asking: Asking, { revision, accepted, note }: Publication): Promise<number> {
    const { courseId, library } = asking;
    return this.drafts.with(courseId, async (draft) => {
      const refuse = (why: string): never => {
        throw new RequestError(`Nothing was published. ${why}`, 409);
      };
      if (draft.revision !== revision) refuse("The draft has changed since it was checked. Check it again.");
      if (library.isOnDisk(courseId))
        refuse(`A course on disk has the id "${courseId}" too. Download this one, and upload it under another id.`);
      const { problems, done, total, atStake } = await this.reviewOf(draft, asking);
      const [first] = problems;
      if (first)
        refuse(`The check found ${plural(problems.length, "problem")}. ${first.file}:${first.line}: ${first.message}`);
      if (done < total) refuse("The check was stopped before its end.");
      const unaccepted = atStake.find(({ key }) => !accepted.includes(key));
      if (unaccepted)
        refuse(`It would remove “${unaccepted.title}”, which is in use. Check the draft again, and confirm that.`);

      let number = 0;
      await this.drafts.save(draft, {
        also: async (transaction) => {
          number = await addVersion(transaction, courseId, draft.files, note);
        },
      });
      return number;
    });
  }

  /** Its versions, and everybody's progress, stay. */
  async unpublish(id: string): Promise<void> {
    await this.drafts.write(id, ({ storedCourse }) =>
      storedCourse.updateMany({ where: { id }, data: { publishedId: null } }),
    );
  }

  private async reviewOf(draft: OpenDraft, { library, userId, until }: Asking): Promise<Review> {
    const { reader, checker } = library.workshop;
    const reading = await reader.readDraft(draft.id, draft.tree);
    const { problems: found, done, total } = await checker.check(reading.course.lessons, `course ${userId}`, until);
    const problems = forStudio([...reading.problems, ...found], reading.course.lessons);
    const damaged = await pictureWarnings(reading.course.lessons, draft.tree);
    const warnings = forStudio([...reading.warnings, ...damaged], reading.course.lessons);
    const latest = await this.versions.find(draft.id);
    const sameAs =
      latest && areSameFiles(latest.tree.files, draft.files)
        ? { version: latest.number, isServed: latest.id === draft.publishedId }
        : null;
    const before = done === total && problems.length === 0 && (await lastPublished(draft, latest?.tree, library));
    const { db } = this.drafts.connection;
    const atStake = before ? await findAtStake(db, draft.id, before, reading.course) : [];
    if (before) warnings.push(...(await findReusedIds(db, draft.id, before, reading.course)));
    return { revision: draft.revision, problems, done, total, atStake, warnings, sameAs };
  }
}

async function lastPublished(
  { id, publishedId }: OpenDraft,
  latest: CourseTree | undefined,
  library: Library,
): Promise<Course | undefined> {
  if (publishedId && !library.isOnDisk(id)) return library.course(id);
  return latest && (await library.workshop.reader.readPublished(id, latest)).course;
}
