import { z } from "zod";
import { cardsOfCourses } from "@/engine/course/cards";
import { text } from "@/engine/input";
import {
  countCards,
  type PracticeQuery,
  planSet,
  practiceOverview,
  weakestTopics,
  withExercise,
} from "@/engine/practice/plan";
import { UNSTARTED } from "@/engine/review/log";
import { allowanceFor } from "@/engine/review/queue";
import { tallyBetween } from "@/engine/review/statistics";
import { findCourse } from "../courses/find";
import { openSolutionGate } from "../courses/solution-gate";
import { emptyPage, operation } from "../operation";
import { courseContentsInTime } from "../review/round-cards";
import { loadClock } from "../settings/clock";
import { closedProjects, loadPracticeSource } from "./source";

export const practicePage = emptyPage("GET /practice");

const practiceQuery = z.object({
  course: text(500).catch(""),
  set: text(100).catch(""),
  items: text(4000).catch(""),
}) satisfies z.ZodType<PracticeQuery>;

/** Each exercise comes with all that it needs to be answered offline. */
export const loadPractice = operation({
  route: "GET /api/practice",
  access: "learner",
  query: practiceQuery,
  async handle(context, { query }) {
    const { courses } = await context.library.load();
    const gate = await openSolutionGate(context, courses);
    const plan = planSet(await loadPracticeSource(context, gate, courses), query);
    const cards = cardsOfCourses(courses).filter(({ key }) => plan.items.some((item) => item.key === key));
    const contents = await courseContentsInTime(context, gate, cards);
    const items = plan.items.flatMap((item) => withExercise(item, contents.get(item.key)));
    return { ...plan, items, isInClass: gate.isInClass };
  },
});

export const finishPage = operation({
  route: "GET /finish/[course]",
  access: "reader",
  handle: ({ library }, { params }) => findCourse(library, params),
});

export const loadFinish = operation({
  route: "GET /api/courses/[course]/finish",
  access: "learner",
  async handle(context, { params }) {
    const { learner, library } = context;
    const [{ courses, course }, { settings, today }] = await Promise.all([
      findCourse(library, params),
      loadClock(context),
    ]);
    const gate = await openSolutionGate(context, courses);
    const source = await loadPracticeSource(context, gate, [course]);
    const statuses = await learner.schedules.courseStatuses();
    const cards = cardsOfCourses([course]).map((card) => ({ ...card, status: statuses.get(card.key) ?? UNSTARTED }));
    const answered = tallyBetween(await learner.schedules.days(today.day), today.day, today.day);
    return {
      passed: [...(await learner.passedExercises(course.id))],
      closedProjects: closedProjects(gate, course),
      weakest: weakestTopics(source, course.id),
      canPractise: practiceOverview(source, course.id).canPractise,
      cards: countCards(cards, today, allowanceFor(settings, answered)),
    };
  },
});
