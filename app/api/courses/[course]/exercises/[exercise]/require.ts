import { type ExerciseRoute, findExercise } from "@/app/backend";
import { type ClosedSolutions, openSolutionGate } from "@/app/classes/closed-solutions";
import type { Exercise } from "@/engine/course/model";
import { RequestError } from "@/engine/request-error";

/** The exercise in the URL, and whether its solution is closed to the viewer. */
export async function requireExercise(
  route: ExerciseRoute,
): Promise<{ courseId: string; exercise: Exercise; closed: ClosedSolutions | null }> {
  const [exercise, gate, { course }] = await Promise.all([findExercise(route), openSolutionGate(), route.params]);
  if (!exercise) throw new RequestError("There is no such exercise. Reload the page.", 404);
  return { courseId: course, exercise, closed: gate.ofExercise(course, exercise) };
}
