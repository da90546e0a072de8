import { type AnswerFile, answerOf, filesOf, withFiles } from "../../grading/answer-files";
import { gradeCode } from "../../grading/code";
import { abbreviate } from "../../grading/describe";
import { type Deletion, statementDeletions } from "../../ruby/syntax/statements";
import { type Code, type CodeExercise, fencesOf } from "../model";
import { UNCHECKED_COMMENT } from "../unchecked";
import type { Finding, Prover } from "./finding";

/** A deletion often causes an infinite loop, so these runs get a shorter timeout. */
const SECONDS_PER_DELETION = 4;

/** The statements of a solution that can be deleted with every check still passing. */
export async function findUncheckedStatements(exercise: CodeExercise, prover: Prover): Promise<Finding[]> {
  const fences = fencesOf(exercise.task, exercise.solution);
  return (await Promise.all(fences.map((fence) => findInFile(fence, exercise, prover)))).flat();
}

async function findInFile(
  fence: Code & AnswerFile,
  { id, task, solution }: CodeExercise,
  { ruby, parse }: Prover,
): Promise<Finding[]> {
  const deletions = statementDeletions(parse, fence.source);
  const files = filesOf(task, solution.source);
  const verdicts = await Promise.all(
    deletions.map(({ remainder }) => {
      const answer = answerOf(task, withFiles(files, [{ path: fence.path, source: remainder }]));
      return gradeCode(ruby, task, answer, { seconds: SECONDS_PER_DELETION });
    }),
  );
  const stillPassing = deletions.filter((_, index) => verdicts[index]?.passed);
  const isInside = (inner: Deletion, outer: Deletion): boolean =>
    outer.line <= inner.line && inner.lastLine <= outer.lastLine;
  const outermost = stillPassing.filter(
    (deletion, index) => !stillPassing.slice(0, index).some((outer) => isInside(deletion, outer)),
  );

  const lines = fence.source.split("\n");
  return outermost.flatMap(({ line, statement }) => {
    const comment = UNCHECKED_COMMENT.exec(lines[line - 1] ?? "");
    if (comment?.[1]?.trim()) return [];
    const message = comment
      ? 'This comment gives no reason. Write "# unchecked: why no check needs this line".'
      : `Every check of "${id}" still passes without \`${abbreviate(statement.split("\n")[0] ?? "")}\`. Add a check that needs it, or end the line with "# unchecked: the reason".`;
    return [{ line: fence.line + line, message }];
  });
}
