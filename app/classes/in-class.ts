import type { Course, Lesson } from "@/engine/course/model";
import type { OwnAssignment, OwnComment } from "@/prisma/store/classes/enrolments";
import { openBackend } from "../backend";

/** What a learner's classes add to a lesson. */
export interface InClass {
  assignments: OwnAssignment[];
  comments: OwnComment[];
}

export async function openInClass({ id: courseId }: Course, lesson: Lesson): Promise<InClass | undefined> {
  const { isClassroom, store, viewer } = await openBackend();
  if (!isClassroom) return undefined;
  const enrolments = store.classes.of(viewer.id);
  return {
    assignments: await enrolments.assignments({ courseId, lessonId: lesson.id }),
    comments: await enrolments.comments({ courseId, exerciseIds: lesson.exercises.map(({ id }) => id) }),
  };
}
