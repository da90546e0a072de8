import { copiesOf, distinctTitle } from "../course/copies";
import type { Course, Exercise } from "../course/model";
import { lessonUrl } from "../urls";
import type { ExerciseSet } from "./marks";
import type { Assignment } from "./terms";

/** An assignment with its lesson's details. `url` is null while the lesson is not served, and it may be again. */
export type AssignedLesson<Terms extends Assignment = Assignment> = Terms &
  ExerciseSet & { title: string; courseTitle: string; url: string | null; exercises: Exercise[] };

export function withLesson<Terms extends Assignment>(courses: Course[], terms: Terms): AssignedLesson<Terms> {
  const course = courses.find(({ id }) => id === terms.courseId);
  const lesson = course?.lessons.find(({ id }) => id === terms.lessonId);
  const exercises = lesson?.exercises ?? [];
  return {
    ...terms,
    title: lesson?.title ?? terms.lessonId,
    courseTitle: course ? distinctTitle(courses, course) : terms.courseId,
    url: lesson ? lessonUrl(terms.courseId, lesson.slug) : null,
    exercises,
    exerciseIds: exercises.map(({ id }) => id),
    copies: exercises.flatMap((exercise) =>
      copiesOf(courses, terms.courseId, exercise).map((copy) => ({ ...copy, copyOf: exercise.id })),
    ),
  };
}

export const plainTitle = ({ title }: { title: string }): string => title.replaceAll("`", "");

/** Adds the course's title if another assigned lesson has the same title, as with a course and its copy. */
export function distinctLessonTitle(assignments: AssignedLesson[], { id, title, courseTitle }: AssignedLesson): string {
  return assignments.some((other) => other.id !== id && other.title === title) ? `${title} · ${courseTitle}` : title;
}

/** The assignment with this id, or else the next one due that has exercises. */
export function chosenAssignment(assignments: AssignedLesson[], id: unknown): AssignedLesson | undefined {
  const graded = assignments.filter(({ exercises }) => exercises.length > 0);
  return (
    assignments.find((one) => one.id === id) ??
    graded.find(({ dueMs }) => dueMs > Date.now()) ??
    graded.at(-1) ??
    assignments.at(-1)
  );
}
