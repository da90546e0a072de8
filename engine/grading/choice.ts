import { checkResult, type Verdict, verdictOf } from "./verdict";

/** Options are identified by their zero-based index. */
export function gradeChoice(right: number[], picked: number[]): Verdict {
  const list = (indexes: number[]): string =>
    indexes
      .toSorted((a, b) => a - b)
      .map((index) => `option ${index + 1}`)
      .join(", ");
  const expected = list(right);
  const actual = list(picked);
  return verdictOf([
    checkResult("picks the right options", [{ code: null, expected, actual, holds: expected === actual }]),
  ]);
}

/** An answer is stored as comma-separated indexes. */
export function readPicks(answer: string, optionCount: number): number[] {
  return [...new Set(answer.split(",").filter(Boolean).map(Number))].filter((index) => index < optionCount);
}

export const rightPicks = (options: { isRight?: boolean }[]): number[] =>
  options.flatMap(({ isRight }, index) => (isRight ? [index] : []));
