import type { Opened } from "@/app/backend";
import { openSolutionGate } from "@/app/classes/closed-solutions";
import type { CourseCard } from "@/engine/course/cards";

/** In a classroom, an export holds no closed answer, and a code exercise's solution only once it is passed or seen. */
export async function openSolutions({
  isClassroom,
  courses,
  store,
  viewer,
}: Opened): Promise<(card: CourseCard) => boolean> {
  if (!isClassroom) return () => true;
  const gate = await openSolutionGate();
  const earned = new Set<CourseCard["content"]>();
  for (const { id: courseId, lessons } of courses) {
    const exercises = lessons.flatMap((lesson) => lesson.exercises);
    const marks = await store.classes.of(viewer.id).marks({ courseId, exerciseIds: exercises.map(({ id }) => id) });
    for (const [at, exercise] of exercises.entries())
      if (marks[at]?.passedMs || marks[at]?.solutionMs) earned.add(exercise);
  }
  return ({ course, content }) =>
    content.kind === "card" ||
    (!gate.ofExercise(course.id, content) && (content.kind !== "code" || earned.has(content)));
}
