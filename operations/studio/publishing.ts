import type { Course, Problem } from "@/engine/course/model";
import type { Library } from "@/engine/library/library";
import { plural } from "@/engine/plural";
import { RequestError } from "@/engine/request-error";
import { forStudio } from "@/engine/studio/advice";
import type { CheckProgress } from "@/engine/studio/checker";
import { pictureWarnings } from "@/engine/studio/picture-warnings";
import { areSameFiles, type CourseTree } from "@/engine/studio/tree";
import type { AtStake } from "@/prisma/store/studio/at-stake";
import type { OpenDraft } from "@/prisma/store/studio/drafts";
import type { Studio } from "@/prisma/store/studio/studio";

export interface CheckRequest {
  library: Library;
  courseId: string;
  userId: string;
  /** Ends the wait for the check. */
  until?: AbortSignal;
}

export interface Review extends CheckProgress {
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

// From a draft to what learners are served.

export function reviewDraft(studio: Studio, request: CheckRequest): Promise<Review> {
  return studio.drafts.with(request.courseId, (draft) => reviewOf(studio, draft, request));
}

/** Checks the draft and serves it. Gives the version's number. */
export function publishDraft(
  studio: Studio,
  request: CheckRequest,
  { revision, accepted, note }: Publication,
): Promise<number> {
  const { courseId, library } = request;
  return studio.drafts.with(courseId, async (draft) => {
    const refuse = (why: string): never => {
      throw new RequestError(`Nothing was published. ${why}`, 409);
    };
    if (draft.revision !== revision) refuse("The draft has changed since it was checked. Check it again.");
    if (library.isOnDisk(courseId))
      refuse(`A course on disk has the id "${courseId}" too. Download this one, and upload it under another id.`);
    const { problems, done, total, atStake } = await reviewOf(studio, draft, request);
    const [first] = problems;
    if (first)
      refuse(`The check found ${plural(problems.length, "problem")}. ${first.file}:${first.line}: ${first.message}`);
    if (done < total) refuse("The check was stopped before its end.");
    const unaccepted = atStake.find(({ key }) => !accepted.includes(key));
    if (unaccepted)
      refuse(`It would remove “${unaccepted.title}”, which is in use. Check the draft again, and confirm that.`);

    return studio.drafts.publish(draft, note);
  });
}

async function reviewOf(studio: Studio, draft: OpenDraft, { library, userId, until }: CheckRequest): Promise<Review> {
  const { reader, checker } = library.authoring;
  const reading = await reader.readDraft(draft.id, draft.tree);
  const { problems: found, done, total } = await checker.check(reading.course.lessons, `course ${userId}`, until);
  const problems = forStudio([...reading.problems, ...found], reading.course.lessons);
  const damaged = await pictureWarnings(reading.course.lessons, draft.tree);
  const warnings = forStudio([...reading.warnings, ...damaged], reading.course.lessons);
  const latest = await studio.versions.find(draft.id);
  const sameAs =
    latest && areSameFiles(latest.tree.files, draft.files)
      ? { version: latest.number, isServed: latest.id === draft.publishedId }
      : null;
  const before = done === total && problems.length === 0 && (await lastPublished(draft, latest?.tree, library));
  const atStake = before ? await studio.findAtStake(draft.id, before, reading.course) : [];
  if (before) warnings.push(...(await studio.findReusedIds(draft.id, before, reading.course)));
  return { revision: draft.revision, problems, done, total, atStake, warnings, sameAs };
}

async function lastPublished(
  { id, publishedId }: OpenDraft,
  latest: CourseTree | undefined,
  library: Library,
): Promise<Course | undefined> {
  if (publishedId && !library.isOnDisk(id)) return library.course(id);
  return latest && (await library.authoring.reader.readPublished(id, latest)).course;
}
