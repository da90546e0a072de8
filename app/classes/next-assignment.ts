import { type Assigned, withLesson } from "@/engine/classes/assigned";
import type { OwnAssignment } from "@/prisma/store/classes/enrolments";
import { openBackend } from "../backend";

/** The first one that is due with something left to do. */
export async function nextAssignment(): Promise<Assigned<OwnAssignment> | null> {
  const { isClassroom, store, viewer, courses } = await openBackend();
  const enrolments = store.classes.of(viewer.id);
  for (const terms of isClassroom ? await enrolments.assignments() : []) {
    const assigned = withLesson(courses, terms);
    const marks = await enrolments.marks(assigned);
    const isOpen = marks.length > 0 ? marks.some(({ passedMs }) => passedMs === null) : terms.dueMs > Date.now();
    if (assigned.address && isOpen) return assigned;
  }
  return null;
}
