import type { Course } from "@/engine/course/model";
import type { Library } from "@/engine/library/library";
import { plural } from "@/engine/plural";
import { RequestError } from "@/engine/request-error";
import { forStudio } from "@/engine/studio/advice";
import type { OpenDraft } from "@/engine/studio/draft";
import { pictureWarnings } from "@/engine/studio/picture-warnings";
import { areSameFiles, type CourseTree } from "@/engine/studio/tree";
import { findRemovedInUse, findReusedIds } from "./in-use";
import type { DraftContext } from "./read-draft";
import type { PublishRequest } from "./schemas";

/** Checks the whole draft. When `until` aborts, it returns the progress so far. */
export const reviewDraft = (context: DraftContext, until?: AbortSignal) =>
  context.studio.drafts.with(context.courseId, (draft) => reviewOf(context, draft, until));

/** Checks the draft and publishes it. Returns the version's number. */
export function publishDraft(
  context: DraftContext,
  { revision, accepted, note }: PublishRequest,
  until?: AbortSignal,
): Promise<number> {
  const { studio, library, courseId } = context;
  return studio.drafts.with(courseId, async (draft) => {
    const refuse = (why: string): never => {
      throw new RequestError(`Nothing was published. ${why}`, 409);
    };
    if (draft.revision !== revision) refuse("The draft has changed since it was checked. Check it again.");
    if (library.isOnDisk(courseId))
      refuse(`A course on disk has the id "${courseId}" too. Download this one, and upload it under another id.`);
    const { problems, done, total, atStake } = await reviewOf(context, draft, until);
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

async function reviewOf(context: DraftContext, draft: OpenDraft, until?: AbortSignal) {
  const { studio, library, viewer } = context;
  const { reader, checker } = library.authoring;
  const { course, ...parsed } = await reader.readDraft(draft.id, draft.tree);
  const { problems: found, done, total } = await checker.check(course.lessons, `course ${viewer.id}`, until);
  const problems = forStudio([...parsed.problems, ...found], course.lessons);
  const damaged = await pictureWarnings(course.lessons, draft.tree);
  const warnings = forStudio([...parsed.warnings, ...damaged], course.lessons);
  const latest = await studio.versions.find(draft.id);
  const sameAs =
    latest && areSameFiles(latest.tree.files, draft.files)
      ? { version: latest.number, isServed: latest.id === draft.publishedId }
      : null;
  // What publishing would remove is only looked up once the check has passed.
  const before = done === total && problems.length === 0 && (await lastPublished(library, draft, latest?.tree));
  const atStake = before ? await findRemovedInUse(context, before, course) : [];
  if (before) warnings.push(...(await findReusedIds(context, before, course)));
  return { revision: draft.revision, problems, done, total, atStake, warnings, sameAs };
}

async function lastPublished(library: Library, draft: OpenDraft, latest?: CourseTree): Promise<Course | undefined> {
  if (draft.publishedId && !library.isOnDisk(draft.id)) return library.course(draft.id);
  return latest && (await library.authoring.reader.readPublished(draft.id, latest)).course;
}
