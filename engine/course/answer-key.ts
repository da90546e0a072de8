import { describeMistake, type KnownMistake } from "../feedback/mistakes";
import { traitsOf } from "../feedback/traits";
import { gradeCode } from "../grading/code";
import { answerProgram, type Task } from "../grading/task";
import { stdoutOf } from "../ruby/run";
import type { RubyTools } from "../ruby/tools";
import type { Exercise } from "./model";

/** The data for grading that comes from running the author's code. */
export interface AnswerKey {
  mistakes: KnownMistake[];
  /** What each variant of a prediction prints, or what the lines to order print. */
  outputs: string[];
}

export async function computeAnswerKey({ ruby, parse }: RubyTools, exercise: Exercise): Promise<AnswerKey> {
  const outputOf = async (task: Task, source: string): Promise<string> =>
    stdoutOf(await ruby.run(answerProgram(task, source)));
  switch (exercise.kind) {
    case "code": {
      const right = [exercise.solution, ...exercise.alternatives].map(({ source }) => traitsOf(parse, source));
      const mistakes = exercise.mistakes.map(async ({ source, message }) =>
        describeMistake(message, await gradeCode(ruby, exercise.task, source), traitsOf(parse, source), right),
      );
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
