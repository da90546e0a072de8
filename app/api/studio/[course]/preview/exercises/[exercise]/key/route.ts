import { draftExercise, forAuthor } from "@/app/api/studio/asking";
import { workOutAnswerKey } from "@/engine/course/answer-key";

export const GET = forAuthor<{ exercise: string }>(async (_request, asking) => {
  const { ruby } = asking.library.workshop.checker.prover(`preview ${asking.userId}`, asking.until);
  return workOutAnswerKey(ruby, await draftExercise(asking));
});
