import { type AssignedLesson, withLesson } from "@/engine/classes/assigned";
import type { Course } from "@/engine/course/model";
import type { Context } from "../operation";

export async function loadAssignments({
  library,
  taught,
}: Context<"teacher">): Promise<{ courses: Course[]; assignments: AssignedLesson[] }> {
  const { courses } = await library.load();
  return { courses, assignments: (await taught.assignments()).map((terms) => withLesson(courses, terms)) };
}
