import { copiesOf, distinctTitle } from "../course/copies";
import type { Course, Exercise } from "../course/model";
import { lessonUrl } from "../urls";
import type { Exercises } from "./marks";
import type { Assignment } from "./terms";

/** An assignment with what it names. It outlives its lesson, which may be served again. */
export type Assigned<Terms extends Assignment = Assignment> = Terms &
  Exercises & { title: string; courseTitle: string; address: string | null; exercises: Exercise[] };

export function withLesson<Terms extends Assignment>(courses: Course[], terms: Terms): Assigned<Terms> {
  const course = courses.find(({ id }) => id === terms.courseId);
  const lesson = course?.lessons.find(({ id }) => id === terms.lessonId);
  const exercises = lesson?.exercises ?? [];
  return {
    ...terms,
    title: lesson?.title ?? terms.lessonId,
    courseTitle: course ? distinctTitle(courses, course) : terms.courseId,
    address: lesson ? lessonUrl(terms.courseId, lesson.slug) : null,
    exercises,
    exerciseIds: exercises.map(({ id }) => id),
    copies: exercises.flatMap((exercise) =>
      copiesOf(courses, terms.courseId, exercise).map((copy) => ({ ...copy, copyOf: exercise.id })),
    ),
  };
}

export const plainTitle = ({ title }: { title: string }): string => title.replaceAll("`", "");

/** A lesson's title, with its course if the class has another lesson of that title, as a course and its copy give. */
export function titleAmong(assignments: Assigned[], { id, title, courseTitle }: Assigned): string {
  return assignments.some((other) => other.id !== id && other.title === title) ? `${title} · ${courseTitle}` : title;
}

/** The one that is asked for, or else the one with exercises that is due next. */
export function chosenAssignment(assignments: Assigned[], id: unknown): Assigned | undefined {
  const graded = assignments.filter(({ exercises }) => exercises.length > 0);
  return (
    assignments.find((one) => one.id === id) ??
    graded.find(({ dueMs }) => dueMs > Date.now()) ??
    graded.at(-1) ??
    assignments.at(-1)
  );
}
