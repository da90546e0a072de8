import { gradeCode } from "../grading/code";
import { type KnownMistake, resultsOf } from "../grading/mistakes";
import { answerProgram, type Task } from "../grading/task";
import type { Ruby } from "../ruby/hosts/runner";
import { stdoutOf } from "../ruby/run";
import type { Exercise } from "./model";

/** The data for grading that comes from running the author's code. */
export interface AnswerKey {
  mistakes: KnownMistake[];
  /** What each variant of a prediction prints, or what the lines to order print. */
  outputs: string[];
}

export async function computeAnswerKey(ruby: Ruby, exercise: Exercise): Promise<AnswerKey> {
  const outputOf = async (task: Task, source: string): Promise<string> =>
    stdoutOf(await ruby.run(answerProgram(task, source)));
  switch (exercise.kind) {
    case "code": {
      const mistakes = exercise.mistakes.map(async ({ source, message }) => ({
        message,
        results: resultsOf(await gradeCode(ruby, exercise.task, source)),
      }));
      return { mistakes: await Promise.all(mistakes), outputs: [] };
    }
    case "predict":
      return {
        mistakes: [],
        outputs: await Promise.all(exercise.variants.map(({ source }) => outputOf(exercise.task, source))),
      };
    case "order":
      return { mistakes: [], outputs: [await outputOf(exercise.task, exercise.lines.join("\n"))] };
    case "choice":
      return { mistakes: [], outputs: [] };
  }
}
