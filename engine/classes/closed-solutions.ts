import { copiesOf } from "../course/copies";
import type { Course, Exercise } from "../course/model";
import type { Assignment } from "./terms";

/**
 * The one rule for whether a solution is closed to a learner with these assignments, which have their own due dates.
 * Returns the assignment that keeps it closed the longest, in this course or in a copy, or null if it is open.
 */
export function closingAssignment<Terms extends Assignment>(
  courses: Course[],
  assignments: Terms[],
  { courseId, exercise }: { courseId: string; exercise: Exercise },
  nowMs: number,
): Terms | null {
  const closing = assignments.filter(({ showsSolutions, dueMs }) => !showsSolutions && dueMs > nowMs);
  const assignedCourses = courses.filter(({ id }) => closing.some((assignment) => assignment.courseId === id));
  const lesson = assignedCourses
    .find(({ id }) => id === courseId)
    ?.lessons.find(({ exercises }) => exercises.some(({ id }) => id === exercise.id));
  const lessons = [{ courseId, lessonId: lesson?.id }, ...copiesOf(assignedCourses, courseId, exercise)];
  const [latest = null] = closing
    .filter((one) => lessons.some((copy) => copy.courseId === one.courseId && copy.lessonId === one.lessonId))
    .sort((a, b) => b.dueMs - a.dueMs);
  return latest;
}
