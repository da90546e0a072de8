import { gradeCode } from "../../grading/code";
import { abbreviate } from "../../grading/verdict";
import { type Deletion, statementDeletions } from "../../ruby/syntax/statements";
import type { CodeExercise } from "../model";
import { UNCHECKED_COMMENT } from "../unchecked";
import type { Finding, Prover } from "./finding";

/** A deletion often causes an infinite loop, so these runs get a shorter timeout. */
const SECONDS_PER_DELETION = 4;

/** The statements of a solution that can be deleted with every check still passing. */
export async function findUncheckedStatements(
  { id, task, solution }: CodeExercise,
  { ruby, parse }: Prover,
): Promise<Finding[]> {
  const deletions = statementDeletions(parse, solution.source);
  const verdicts = await Promise.all(
    deletions.map(({ remainder }) => gradeCode(ruby, task, remainder, { seconds: SECONDS_PER_DELETION })),
  );
  const stillPassing = deletions.filter((_, index) => verdicts[index]?.passed);
  const isInside = (inner: Deletion, outer: Deletion): boolean =>
    outer.line <= inner.line && inner.lastLine <= outer.lastLine;
  const outermost = stillPassing.filter(
    (deletion, index) => !stillPassing.slice(0, index).some((outer) => isInside(deletion, outer)),
  );

  const lines = solution.source.split("\n");
  return outermost.flatMap(({ line, statement }) => {
    const comment = UNCHECKED_COMMENT.exec(lines[line - 1] ?? "");
    if (comment?.[1]?.trim()) return [];
    const message = comment
      ? 'This comment gives no reason. Write "# unchecked: why no check needs this line".'
      : `Every check of "${id}" still passes without \`${abbreviate(statement.split("\n")[0] ?? "")}\`. Add a check that needs it, or end the line with "# unchecked: the reason".`;
    return [{ line: solution.line + line, message }];
  });
}
