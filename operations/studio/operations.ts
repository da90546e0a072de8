import { z } from "zod";
import { computeAnswerKey } from "@/engine/course/answer-key";
import type { Exercise } from "@/engine/course/model";
import { pictureType } from "@/engine/course/read/course";
import { COURSE_LIMITS } from "@/engine/course/schema";
import { name } from "@/engine/input";
import { notFound } from "@/engine/request-error";
import { writeCourseZip } from "@/engine/studio/archive";
import { STUDIO_LIMITS } from "@/engine/studio/limits";
import { studioUrl } from "@/engine/urls";
import { projectZip } from "../courses/project-zip";
import { solutionOf } from "../courses/solutions";
import { type Context, FileResult, type MaybeActionResult, operation } from "../operation";
import { editDraft, replaceDraft, uploadPicture } from "./editing";
import { checkLesson, readLessonText, saveLesson, tryExerciseForm } from "./lessons";
import { copyCourse, createCourse, uploadCourse } from "./new-course";
import { publishDraft, reviewDraft } from "./publishing";
import { readDraft } from "./read-draft";
import {
  editRequest,
  exerciseForm,
  lessonQuery,
  lessonSave,
  newCourse,
  publishRequest,
  withdrawRequest,
} from "./schemas";

/** After this long a check replies with its progress, and the page polls until it has ended. */
const POLL_MS = 700;

async function findExercise(context: Context<"author">, id: string): Promise<Exercise> {
  const exercises = (await readDraft(context)).course.lessons.flatMap((lesson) => lesson.exercises);
  return exercises.find((exercise) => exercise.id === id) ?? notFound("The draft no longer has this exercise.");
}

export const addCourse = operation({
  route: "POST /api/studio",
  access: "instructor",
  isCostly: true,
  body: newCourse,
  async handle(context, { body }) {
    const id = body.kind === "copy" ? copyCourse(context, body.from, body.title) : createCourse(context, body);
    return { next: studioUrl(await id) };
  },
});

export const addCourseFromZip = operation({
  route: "POST /api/studio?upload",
  access: "instructor",
  isCostly: true,
  query: z.object({ upload: z.enum(["same", "separate"]) }),
  maxFileBytes: STUDIO_LIMITS.zipBytes,
  async handle(context, { query, file }) {
    const id = await uploadCourse(context, await file.save(), { isCopy: query.upload === "separate" });
    return { next: studioUrl(id) };
  },
});

export const withdrawCourse = operation({
  route: "POST /api/studio/[course]",
  access: "author",
  body: withdrawRequest,
  async handle({ studio, courseId }, { body }): Promise<MaybeActionResult> {
    if (body.kind === "unpublish") return studio.drafts.unpublish(courseId);
    await studio.courses.delete(courseId);
    return { next: "/studio" };
  },
});

export const editCourse = operation({
  route: "POST /api/studio/[course]/edits",
  access: "author",
  body: editRequest,
  handle: async (context, { body }) => ({ revision: await editDraft(context, body.revision, body.edit) }),
});

export const downloadCourse = operation({
  route: "GET /api/studio/[course]/zip",
  access: "author",
  isCostly: true,
  async handle({ studio, courseId }) {
    const bytes = await studio.drafts.with(courseId, ({ tree }) => writeCourseZip(tree, courseId));
    return new FileResult({ name: `${courseId}.zip`, type: "application/zip", bytes });
  },
});

export const replaceCourse = operation({
  route: "POST /api/studio/[course]/zip",
  access: "author",
  isCostly: true,
  query: z.object({ revision: z.coerce.number<number>() }),
  maxFileBytes: STUDIO_LIMITS.zipBytes,
  handle: async (context, { query, file }) => ({
    revision: await replaceDraft(context, query.revision, await file.save()),
  }),
});

export const addPicture = operation({
  route: "POST /api/studio/[course]/pictures",
  access: "author",
  query: z.object({ name }),
  maxFileBytes: COURSE_LIMITS.pictureBytes,
  handle: async ({ studio, courseId }, { query, file }) => ({
    path: await uploadPicture(studio, courseId, query.name, await file.bytes()),
  }),
});

export const usedIds = operation({
  route: "GET /api/studio/[course]/used-ids",
  access: "author",
  handle: async ({ studio, courseId }) => ({ ids: [...(await studio.usedIds.of(courseId)).blocks] }),
});

export const lessonText = operation({
  route: "GET /api/studio/[course]/lessons/[lesson]",
  access: "author",
  query: lessonQuery,
  handle: (context, { params, query }) => readLessonText(context, { handle: params.lesson, ...query }),
});

export const saveLessonText = operation({
  route: "POST /api/studio/[course]/lessons/[lesson]",
  access: "author",
  query: lessonQuery,
  body: lessonSave,
  handle: async (context, { params, query, body }) => ({
    hash: await saveLesson(context, { handle: params.lesson, ...query }, body),
  }),
});

export const pollLessonCheck = operation({
  route: "POST /api/studio/[course]/lessons/[lesson]/check",
  access: "author",
  query: lessonQuery,
  handle: (context, { params, query }) =>
    checkLesson(context, { handle: params.lesson, ...query }, AbortSignal.timeout(POLL_MS)),
});

export const tryExercise = operation({
  route: "POST /api/studio/[course]/exercise",
  access: "author",
  body: exerciseForm,
  handle: (context, { body }) => tryExerciseForm(context, body, context.signal),
});

export const pollCourseCheck = operation({
  route: "POST /api/studio/[course]/review",
  access: "author",
  handle: (context) => reviewDraft(context, AbortSignal.timeout(POLL_MS)),
});

export const publishCourse = operation({
  route: "POST /api/studio/[course]/versions",
  access: "author",
  body: publishRequest,
  handle: async (context, { body }) => ({ version: await publishDraft(context, body, context.signal) }),
});

export const previewAnswerKey = operation({
  route: "GET /api/studio/[course]/preview/exercises/[exercise]/key",
  access: "author",
  async handle(context, { params }) {
    const prover = context.library.authoring.checker.prover(`preview ${context.viewer.id}`, context.signal);
    return computeAnswerKey(prover, await findExercise(context, params.exercise));
  },
});

export const previewSolution = operation({
  route: "POST /api/studio/[course]/preview/exercises/[exercise]/solution",
  access: "author",
  async handle(context, { params }) {
    const exercise = await findExercise(context, params.exercise);
    return exercise.kind === "code"
      ? solutionOf(context.library, exercise)
      : notFound("There is no such code exercise.");
  },
});

export const previewPicture = operation({
  route: "GET /api/studio/[course]/preview/pictures/[...path]",
  access: "author",
  handle: ({ studio, courseId }, { params }) =>
    studio.drafts.with(courseId, async ({ tree }) => {
      const path = params.path.normalize();
      const type = pictureType(path);
      if (!type || !tree.file(path)) notFound("The draft has no such picture.");
      return new FileResult({ type, bytes: await tree.read(path) });
    }),
});

export const previewProject = operation({
  route: "GET /api/studio/[course]/preview/projects/[name]",
  access: "author",
  handle: async (context, { params }) => projectZip((await readDraft(context)).course, params.name),
});
