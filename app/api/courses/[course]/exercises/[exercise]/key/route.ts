import { answering } from "@/app/api/answer";
import { type ExerciseRoute, openBackend } from "@/app/backend";
import { requireExercise } from "../require";

export const GET = answering(async (_request, route: ExerciseRoute) => {
  const [{ library }, { exercise, closed }] = await Promise.all([openBackend(), requireExercise(route)]);
  const key = await library.answerKey(exercise);
  // A prediction's output is its solution. The output of lines to order is only their check.
  return closed && exercise.kind === "predict" ? { ...key, outputs: [] } : key;
});
