import { copiesOf } from "../course/copies";
import type { Course, Exercise } from "../course/model";
import type { Assignment } from "./terms";

interface Located {
  courseId: string;
  exercise: Exercise;
}

/** Those of the assignments that include the exercise, in its own course or in a copy. */
export function assignmentsOf<Terms extends Assignment>(
  courses: Course[],
  assignments: Terms[],
  { courseId, exercise }: Located,
): Terms[] {
  const assignedCourses = courses.filter(({ id }) => assignments.some((assignment) => assignment.courseId === id));
  const lesson = assignedCourses
    .find(({ id }) => id === courseId)
    ?.lessons.find(({ exercises }) => exercises.some(({ id }) => id === exercise.id));
  const lessons = [{ courseId, lessonId: lesson?.id }, ...copiesOf(assignedCourses, courseId, exercise)];
  return assignments.filter((one) =>
    lessons.some((copy) => copy.courseId === one.courseId && copy.lessonId === one.lessonId),
  );
}

/**
 * The one rule for whether a solution is closed to a learner with these assignments, which have their own due dates.
 * Returns the assignment that keeps it closed the longest, or null if it is open.
 */
export function closingAssignment<Terms extends Assignment>(
  courses: Course[],
  assignments: Terms[],
  located: Located,
  nowMs: number,
): Terms | null {
  const closing = assignments.filter(({ showsSolutions, dueMs }) => !showsSolutions && dueMs > nowMs);
  return assignmentsOf(courses, closing, located).sort((a, b) => b.dueMs - a.dueMs)[0] ?? null;
}
