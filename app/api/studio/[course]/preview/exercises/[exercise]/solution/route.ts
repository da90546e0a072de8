import { refuse } from "@/app/api/refuse";
import { draftExercise, forAuthor } from "@/app/api/studio/asking";
import { withoutExcuses } from "@/engine/course/excuses";
import { highlight } from "@/engine/highlight/highlight";

export const POST = forAuthor<{ exercise: string }>(async (_request, asking) => {
  const exercise = await draftExercise(asking);
  if (exercise.kind !== "code") return refuse(404, "There is no such code exercise.");
  return { tokens: highlight(withoutExcuses(exercise.solution.source), "ruby") };
});
