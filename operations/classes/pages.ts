import { z } from "zod";
import { chosenAssignment, withLesson } from "@/engine/classes/assigned";
import { NO_MARK } from "@/engine/classes/marks";
import { matchMistake } from "@/engine/feedback/mistakes";
import { traitsOf } from "@/engine/feedback/traits";
import { storedForms } from "@/engine/grading/results";
import { notFound } from "@/engine/request-error";
import { failureKeyOf } from "@/prisma/store/classes/grading-queue";
import { RESULT_LIMITS } from "@/prisma/store/classes/results";
import { operation } from "../operation";
import { loadAssignments } from "./assignments";

const RECENT_COMMENTS = 10;
const LEARNERS_PER_PAGE = 100;

const selection = z.object({
  assignment: z.string().catch(""),
  exercise: z.string().catch(""),
  page: z.coerce.number().catch(1),
});

/** Pages count from 1, and a number past the end means the last. */
function paginate(wanted: number, total: number, size: number) {
  const pages = Math.ceil(total / size);
  const page = Math.max(1, Math.min(Math.floor(wanted), pages));
  return { page, pages, start: (page - 1) * size, end: page * size };
}

export const classesPage = operation({
  route: "GET /classes",
  access: "account",
  async handle({ learner: { enrolments }, account, library, viewer, isClassroom }) {
    if (!isClassroom) return null;
    const { courses } = await library.load();
    const assignments = await Promise.all(
      (await enrolments.assignments())
        .map((terms) => withLesson(courses, terms))
        .map(async (assigned) => ({ assigned, marks: await enrolments.marks(assigned) })),
    );
    return {
      role: viewer.role,
      courses,
      taught: viewer.role === "learner" ? null : await account.taughtClasses(),
      joined: (await enrolments.classes()).map((joined) => ({
        ...joined,
        rows: assignments.filter(({ assigned }) => assigned.classId === joined.id),
      })),
      comments: await enrolments.comments(undefined, RECENT_COMMENTS),
    };
  },
});

export const classPage = operation({
  route: "GET /classes/[class]",
  access: "teacher",
  query: selection,
  async handle(context, { query }) {
    const { taught } = context;
    const { courses, assignments } = await loadAssignments(context);
    const learners = await taught.learners();
    const learnerIds = learners.map(({ id }) => id);
    const chosen = chosenAssignment(assignments, query.assignment);
    return {
      classId: taught.id,
      name: taught.name,
      code: taught.code,
      courses,
      assignments,
      chosen,
      learners,
      paging: paginate(query.page, learners.length, LEARNERS_PER_PAGE),
      markOf: chosen ? await taught.results.marks(learnerIds, chosen) : () => NO_MARK,
      dueOf: chosen ? await taught.results.dueDates(chosen) : () => 0,
      extensions: await taught.extensions(),
      comments: await taught.countComments(),
    };
  },
});

export const wrongAnswersPage = operation({
  route: "GET /classes/[class]/answers",
  access: "teacher",
  query: selection,
  async handle(context, { query }) {
    const { taught, library } = context;
    const assigned = chosenAssignment((await loadAssignments(context)).assignments, query.assignment);
    const exercise = assigned?.exercises.find(({ id }) => id === query.exercise) ?? assigned?.exercises[0];
    if (!assigned || !exercise) return { classId: taught.id, answers: null };

    const { courseId } = assigned;
    const names = new Map((await taught.learners()).map(({ id, name }) => [id, name]));
    const learnerIds = [...names.keys()];
    const markOf = await taught.results.marks(learnerIds, { courseId, exerciseIds: [exercise.id] });
    const { mistakes } = await library.answerKey(exercise);
    const { groups, total } = await taught.results.failures(learnerIds, courseId, exercise);
    // An attempt keeps only a hash of its results, so only a mistake with the same results can be recognised here.
    const messageFor = ({ answer, failureKey }: (typeof groups)[number]["latest"]): string | undefined => {
      const alike = mistakes.find(({ results }) => storedForms(results).map(failureKeyOf).includes(failureKey));
      return alike && matchMistake(mistakes, alike, traitsOf(library.tools.parse, answer))?.message;
    };
    const answers = {
      className: taught.name,
      assigned,
      exercise,
      names,
      marks: learnerIds.map((id) => markOf(id, exercise.id)),
      groups: groups.map((group) => ({ ...group, message: messageFor(group.latest) })),
      total,
      isAuthor: !library.isOnDisk(courseId) && (await context.isAuthorOf(courseId)),
    };
    return { classId: taught.id, answers };
  },
});

export const learnerPage = operation({
  route: "GET /classes/[class]/learners/[learner]",
  access: "teacher",
  query: selection,
  async handle(context, { params, query }) {
    const { taught, viewer } = context;
    const learner = (await taught.learner(params.learner)) ?? notFound("This class has no such learner.");
    const { assignments } = await loadAssignments(context);
    const assigned = chosenAssignment(assignments, query.assignment);
    const common = { classId: taught.id, className: taught.name, viewer, learner, assignments };
    if (!assigned) return { ...common, work: null };

    const markOf = await taught.results.marks([learner.id], assigned);
    const rows = assigned.exercises.map((exercise) => ({ exercise, mark: markOf(learner.id, exercise.id) }));
    const row = rows.find(({ exercise }) => exercise.id === query.exercise) ?? rows.find(({ mark }) => mark.tries > 0);
    const paging = paginate(query.page, row?.mark.tries ?? 0, RESULT_LIMITS.attempts);
    const selected = row && {
      ...row,
      paging,
      attempts: await taught.results.attempts(learner.id, assigned.courseId, row.exercise.id, paging.start),
    };
    return {
      ...common,
      work: { assigned, rows, selected, dueMs: (await taught.results.dueDates(assigned))(learner.id) },
    };
  },
});
