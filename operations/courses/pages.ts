import { cardsOfLesson } from "@/engine/course/cards";
import type { Course } from "@/engine/course/model";
import { placementQuestions } from "@/engine/course/placement";
import { latestBookmark } from "@/engine/progress/course-progress";
import { notFound } from "@/engine/request-error";
import { type Context, operation } from "../operation";
import { plainContext } from "./lesson-context";

async function findCourse({ library }: Context<"learner">, id: string): Promise<{ courses: Course[]; course: Course }> {
  const { courses } = await library.load();
  return { courses, course: courses.find((course) => course.id === id) ?? notFound("There is no such course.") };
}

export const contentsPage = operation({
  route: "GET /courses/[course]",
  access: "learner",
  async handle(context, { params }) {
    const { course } = await findCourse(context, params.course);
    const passed = await context.learner.passedExercises(course.id);
    return { course, passed, bookmark: latestBookmark([course], await context.learner.positions()) };
  },
});

export const lessonPage = operation({
  route: "GET /courses/[course]/[lesson]",
  access: "learner",
  async handle(context, { params }) {
    const { learner, isClassroom } = context;
    const { courses, course } = await findCourse(context, params.course);
    const lesson = course.lessons.find(({ slug }) => slug === params.lesson) ?? notFound("There is no such lesson.");
    const ids = { courseId: course.id, lessonId: lesson.id };
    const exerciseIds = lesson.exercises.map(({ id }) => id);
    const deck = cardsOfLesson(course, lesson).filter(({ isInDeck }) => isInDeck);
    const [assignment] = isClassroom ? await learner.enrolments.assignments(ids) : [];
    const position = (await learner.positions()).find(
      ({ courseId, lessonId }) => courseId === course.id && lessonId === lesson.id,
    );
    return {
      course,
      lesson,
      deck,
      assignment,
      position: position ?? { ...ids, anchor: "", atMs: 0 },
      context: {
        ...(await plainContext(context, courses, course.id, lesson.exercises)),
        exercises: await learner.exercises(course.id, exerciseIds),
        statuses: await learner.schedules.statuses(deck.map(({ key }) => key)),
        settings: await learner.settings(),
        comments: isClassroom ? await learner.enrolments.comments({ courseId: course.id, exerciseIds }) : [],
      },
    };
  },
});

export const glossaryPage = operation({
  route: "GET /glossary/[course]",
  access: "learner",
  handle: (context, { params }) => findCourse(context, params.course),
});

export const oldAdvicePage = operation({
  route: "GET /old-advice/[course]",
  access: "learner",
  async handle(context, { params }) {
    const { courses, course } = await findCourse(context, params.course);
    return { course, context: await plainContext(context, courses, course.id) };
  },
});

export const placementPage = operation({
  route: "GET /placement/[course]",
  access: "learner",
  async handle(context, { params }) {
    const { courses, course } = await findCourse(context, params.course);
    const questions = placementQuestions(course);
    const exercises = questions.map(({ exercise }) => exercise);
    return { course, questions, context: await plainContext(context, courses, course.id, exercises) };
  },
});
