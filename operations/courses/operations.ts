import { z } from "zod";
import { plainTitle } from "@/engine/classes/assigned";
import { copiesOf } from "@/engine/course/copies";
import type { Exercise } from "@/engine/course/model";
import { placementQuestions } from "@/engine/course/placement";
import { SEARCH_LIMITS, search } from "@/engine/course/search";
import { text } from "@/engine/input";
import { latestBookmark } from "@/engine/progress/course-progress";
import { CHANGE_LIMITS } from "@/engine/progress/limits";
import { notFound, RequestError } from "@/engine/request-error";
import { lessonUrl } from "@/engine/urls";
import { type Context, FileResult, operation } from "../operation";
import { findCourse, findLesson } from "./find";
import { loadLessonState, loadSpoilers } from "./lesson-state";
import { projectZip } from "./project-zip";
import { openSolutionGate } from "./solution-gate";
import { answerKeyOf, gradeGuess, type ServerVerdict, solutionOf } from "./solutions";

async function findExercise(context: Context<"learner">, params: { course: string; exercise: string }) {
  const { courses } = await context.library.load();
  const exercise: Exercise =
    courses
      .find(({ id }) => id === params.course)
      ?.lessons.flatMap(({ exercises }) => exercises)
      .find(({ id }) => id === params.exercise) ?? notFound("There is no such exercise. Reload the page.");
  return { courses, exercise, closed: (await openSolutionGate(context, courses)).ofExercise(params.course, exercise) };
}

export const courseProgress = operation({
  route: "GET /api/courses/[course]/progress",
  access: "learner",
  async handle({ library, learner }, { params }) {
    const { course } = await findCourse(library, params);
    return {
      passed: [...(await learner.passedExercises(course.id))],
      bookmarkUrl: latestBookmark([course], await learner.positions())?.url ?? null,
    };
  },
});

export const lessonState = operation({
  route: "GET /api/courses/[course]/lessons/[lesson]/state",
  access: "learner",
  handle: async (context, { params }) => loadLessonState(context, await findLesson(context.library, params)),
});

export const placementSpoilers = operation({
  route: "GET /api/courses/[course]/placement",
  access: "learner",
  async handle(context, { params }) {
    const found = await findCourse(context.library, params);
    const exercises = placementQuestions(found.course).map(({ exercise }) => exercise);
    return loadSpoilers(context, found, { exercises, projects: [] });
  },
});

export const answerKey = operation({
  route: "GET /api/courses/[course]/exercises/[exercise]/key",
  access: "learner",
  async handle(context, { params }) {
    const { exercise, closed } = await findExercise(context, params);
    return answerKeyOf(context.library, exercise, closed !== null);
  },
});

export const revealSolution = operation({
  route: "POST /api/courses/[course]/exercises/[exercise]/solution",
  access: "learner",
  body: z.object({ isDrill: z.boolean().optional() }).catch({}),
  maxBodyBytes: 1000,
  async handle(context, { params, body }) {
    const { courses, exercise, closed } = await findExercise(context, params);
    if (closed) throw new RequestError(closed.message, 403);
    const solution = await solutionOf(context.library, exercise);
    if (!context.isClassroom) return solution;

    // The page records this too, but a gradebook cannot trust the page.
    // Each copy gets a row of its own, which still counts when this course is no longer served, and makes no card.
    const seen = [{ courseId: params.course, exerciseId: exercise.id }, ...copiesOf(courses, params.course, exercise)];
    await context.learner.save(
      seen.map(({ courseId, exerciseId }) => ({
        type: "help",
        id: `solution/${courseId}/${exerciseId}`,
        courseId,
        exerciseId,
        kind: "solution",
        number: 0,
        atMs: Date.now(),
        isDrill: body.isDrill || courseId !== params.course,
      })),
    );
    return solution;
  },
});

export const verdict = operation({
  route: "POST /api/courses/[course]/exercises/[exercise]/verdict",
  access: "learner",
  body: z.object({ answer: text(CHANGE_LIMITS.answerCharacters, "The answer"), variant: z.int().min(0).default(0) }),
  async handle(context, { params, body }): Promise<ServerVerdict> {
    const { exercise, closed } = await findExercise(context, params);
    const graded = await gradeGuess(context.library, exercise, body);
    return closed ? { ...graded, printed: null } : graded;
  },
});

export const picture = operation({
  route: "GET /api/courses/[course]/pictures/[...path]",
  access: "learner",
  handle: async ({ library }, { params: { course, path } }) =>
    new FileResult((await library.picture(course, path.normalize())) ?? notFound("No lesson shows such a picture.")),
});

export const project = operation({
  route: "GET /api/courses/[course]/projects/[name]",
  access: "learner",
  async handle(context, { params: { course, name } }) {
    const { courses } = await context.library.load();
    const closed = (await openSolutionGate(context, courses)).ofProject(course, name);
    if (closed) throw new RequestError(closed.message, 403);
    const bytes = projectZip(
      courses.find(({ id }) => id === course),
      name,
    );
    return new FileResult({ name: `${name}.zip`, type: "application/zip", bytes });
  },
});

const TOO_LONG = `Search for at most ${SEARCH_LIMITS.queryCharacters} characters.`;

export const searchCourses = operation({
  route: "GET /api/search",
  access: "learner",
  query: z.object({ q: z.string().max(SEARCH_LIMITS.queryCharacters, TOO_LONG).default("") }),
  handle: async ({ library }, { query }) =>
    search((await library.load()).courses, query.q).map(({ course, lesson, anchor, ...hit }) => ({
      ...hit,
      lesson: plainTitle(lesson),
      address: lessonUrl(course.id, lesson.slug, anchor),
    })),
});
