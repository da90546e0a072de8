import { openBackend } from "@/app/backend";
import type { Course, Exercise } from "@/engine/course/model";
import { RequestError } from "@/engine/request-error";
import { STUDIO_LIMITS } from "@/engine/studio/limits";
import type { Asking } from "@/prisma/store/studio/publishing";
import type { Studio } from "@/prisma/store/studio/studio";
import { answering, requireLength } from "../answer";
import { receiveFile } from "../job-responses";

type Opened<Params> = Asking & Params & { studio: Studio };

/** A route of one stored course. The gate has decided that the viewer may change it. */
export const forAuthor = <Params extends object = object>(
  work: (request: Request, opened: Opened<Params>) => Promise<unknown>,
): ((request: Request, route: { params: Promise<Params & { course: string }> }) => Promise<Response>) =>
  answering(async (request, route) => {
    const [{ store, library, viewer }, params] = await Promise.all([openBackend(), route.params]);
    const asking = { library, courseId: params.course, userId: viewer.id, until: request.signal };
    return work(request, { ...params, ...asking, studio: store.studio });
  });

const PATIENCE_MS = 700;

/** The page is soon told how far a check has come, and asks again until it has ended. */
export const briefly = (asking: Asking): Asking => ({ ...asking, until: AbortSignal.timeout(PATIENCE_MS) });

export const draftCourse = ({ studio, library, courseId }: Opened<object>): Promise<Course> =>
  studio.drafts.with(courseId, async ({ tree }) => (await library.workshop.reader.readDraft(courseId, tree)).course);

export async function draftExercise(opened: Opened<{ exercise: string }>): Promise<Exercise> {
  const { lessons } = await draftCourse(opened);
  const exercise = lessons.flatMap(({ exercises }) => exercises).find(({ id }) => id === opened.exercise);
  if (!exercise) throw new RequestError("The draft no longer has this exercise.", 404);
  return exercise;
}

export async function withZip<Result>(request: Request, work: (path: string) => Promise<Result>): Promise<Result> {
  requireLength(request, STUDIO_LIMITS.zipBytes);
  const { path, remove } = await receiveFile(request);
  return work(path).finally(remove);
}
