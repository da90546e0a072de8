import { cardsOfLesson } from "../course/cards";
import type { Course, Exercise, Lesson } from "../course/model";
import { MINUTES_PER_EXERCISE, proseText } from "../course/plain-text";
import { courseCardKey } from "../review/card-keys";
import { lessonUrl } from "../urls";

export interface Candidate {
  /** Its key as a card. */
  key: string;
  kind: Exercise["kind"];
  minutes: number;
  /** Its prompt names the technique. */
  isTelling: boolean;
  /** It is a step of its lesson's project, and reads best after the steps before it. */
  isStep: boolean;
}

/** As much of a lesson as practice needs, and the offline copy has too. */
export interface Topic {
  courseId: string;
  lessonId: string;
  title: string;
  url: string;
  /** The keys of its exercises and cards, in reading order. */
  keys: string[];
  candidates: Candidate[];
}

const SOLUTION_LINES_PER_MINUTE = 8;

function minutesFor(exercise: Exercise): number {
  if (exercise.kind !== "code") return MINUTES_PER_EXERCISE[exercise.kind];
  return 1 + exercise.solution.source.split("\n").length / SOLUTION_LINES_PER_MINUTE;
}

/** By `uses`, by the code in the lesson's title, or by one of its terms. */
function namesTechnique({ title, terms }: Lesson, exercise: Exercise): boolean {
  if ("task" in exercise && exercise.task.uses.length > 0) return true;
  const names = [...title.split("`").filter((_, index) => index % 2 === 1), ...terms.map(({ name }) => name)];
  const prompt = proseText(exercise.prompt).toLowerCase();
  return names.some((name) => prompt.includes(name.replaceAll("`", "").toLowerCase()));
}

/** The ids of the exercises that grow one answer together, and so cannot be asked alone. */
const milestonesOf = ({ exercises }: Lesson): string[] =>
  exercises.flatMap((exercise) =>
    exercise.kind === "code" && exercise.continues ? [exercise.id, ...exercise.continues.ids] : [],
  );

function topicOf(course: Course, lesson: Lesson): Topic {
  const milestones = milestonesOf(lesson);
  return {
    courseId: course.id,
    lessonId: lesson.id,
    title: lesson.title,
    url: lessonUrl(course.id, lesson.slug),
    keys: cardsOfLesson(course, lesson).map(({ key }) => key),
    candidates: lesson.exercises
      .filter(({ id }) => !milestones.includes(id))
      .map((exercise) => ({
        key: courseCardKey(course.id, exercise.id),
        kind: exercise.kind,
        minutes: minutesFor(exercise),
        isTelling: namesTechnique(lesson, exercise),
        isStep: exercise.kind === "code" && lesson.projects.length > 0,
      })),
  };
}

/** The library makes a new object for each version of a course. */
const cache = new WeakMap<Course, Topic[]>();

/** One for each lesson that can be shown. */
export function topicsOf(course: Course): Topic[] {
  const topics =
    cache.get(course) ??
    course.lessons.filter(({ problems }) => problems.length === 0).map((lesson) => topicOf(course, lesson));
  cache.set(course, topics);
  return topics;
}
