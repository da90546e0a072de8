import { gradeChoice, readPicks, rightPicks } from "../grading/choice";
import { gradeCode } from "../grading/code";
import { gradeOrder } from "../grading/order";
import { gradePrediction } from "../grading/predict";
import { isPermutationOf } from "../grading/shuffle";
import { type Verdict, verdictOf } from "../grading/verdict";
import { plainFailure } from "../ruby/failure";
import type { Ruby } from "../ruby/hosts/runner";
import type { AnswerKey } from "./answer-key";
import type { Exercise } from "./model";

/** Grades an answer to any kind of exercise, in the form in which an attempt stores it. */
export async function gradeSubmission(
  ruby: Ruby,
  exercise: Exercise,
  { answer, variant }: { answer: string; variant: number },
  answerKey: () => Promise<AnswerKey>,
): Promise<Verdict> {
  switch (exercise.kind) {
    case "code":
      return gradeCode(ruby, exercise.task, answer);
    case "predict": {
      const printed = (await answerKey()).outputs[variant];
      if (printed === undefined)
        return verdictOf([], plainFailure("This answers a variant that the exercise does not have."));
      return gradePrediction(printed, answer);
    }
    case "choice":
      return gradeChoice(rightPicks(exercise.options), readPicks(answer, exercise.options.length));
    case "order": {
      const lines = answer.split("\n");
      if (!isPermutationOf(lines, exercise.lines))
        return verdictOf([], plainFailure("These are not the exercise's lines."));
      return gradeOrder(ruby, exercise.task, lines, (await answerKey()).outputs[0] ?? "");
    }
  }
}
