import { withLesson } from "@/engine/classes/assigned";
import type { Course } from "@/engine/course/model";
import type { NextAssignment } from "@/engine/progress/home";
import type { Context } from "../operation";

/** The unfinished assignment that is due first. */
export async function nextAssignment(
  { isClassroom, learner }: Context<"learner">,
  courses: Course[],
): Promise<NextAssignment | null> {
  for (const terms of isClassroom ? await learner.enrolments.assignments() : []) {
    const assigned = withLesson(courses, terms);
    const marks = await learner.enrolments.marks(assigned);
    const isOpen = marks.length > 0 ? marks.some(({ passedMs }) => passedMs === null) : terms.dueMs > Date.now();
    const { url, title, courseTitle, dueMs } = assigned;
    if (url && isOpen) return { url, title, courseTitle, dueMs };
  }
  return null;
}
