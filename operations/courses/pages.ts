import type { Course } from "@/engine/course/model";
import { placementQuestions } from "@/engine/course/placement";
import type { Library } from "@/engine/library/library";
import { operation } from "../operation";
import { sharedDisclosure } from "./disclosure";
import { findCourse, findLesson } from "./find";
import { Presenter } from "./presenter";

const presenterOf = ({ library, isClassroom }: { library: Library; isClassroom: boolean }, { id }: Course): Presenter =>
  new Presenter(library, id, { disclosure: sharedDisclosure(library, isClassroom) });

export const contentsPage = operation({
  route: "GET /courses/[course]",
  access: "reader",
  handle: ({ library }, { params }) => findCourse(library, params),
});

export const lessonPage = operation({
  route: "GET /courses/[course]/[lesson]",
  access: "reader",
  async handle(context, { params }) {
    const { course, lesson } = await findLesson(context.library, params);
    return { course, lesson, ...(await presenterOf(context, course).lesson(lesson)) };
  },
});

export const glossaryPage = operation({
  route: "GET /glossary/[course]",
  access: "reader",
  handle: ({ library }, { params }) => findCourse(library, params),
});

export const oldAdvicePage = operation({
  route: "GET /old-advice/[course]",
  access: "reader",
  async handle(context, { params }) {
    const { course } = await findCourse(context.library, params);
    const presenter = presenterOf(context, course);
    const changes = course.lessons
      .filter(({ problems }) => problems.length === 0)
      .flatMap((lesson) =>
        lesson.changes.map(async (change) => ({ ...change, lesson, body: await presenter.prose(change.body) })),
      );
    return { course, changes: await Promise.all(changes) };
  },
});

export const placementPage = operation({
  route: "GET /placement/[course]",
  access: "reader",
  async handle(context, { params }) {
    const { course } = await findCourse(context.library, params);
    const presenter = presenterOf(context, course);
    const questions = placementQuestions(course).map(async ({ exercise, lesson }) => ({
      lesson,
      exercise: await presenter.exercise(exercise),
    }));
    return { course, questions: await Promise.all(questions) };
  },
});
