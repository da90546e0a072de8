import { checkResult, type Verdict, verdictOf } from "./verdict";

/** Options are named by their position, from 0. */
export function gradeChoice(right: number[], picked: number[]): Verdict {
  const list = (positions: number[]): string =>
    positions
      .toSorted((a, b) => a - b)
      .map((position) => `option ${position + 1}`)
      .join(", ");
  const [expected, actual] = [list(right), list(picked)];
  return verdictOf([
    checkResult("picks the right options", [{ code: null, expected, actual, holds: expected === actual }]),
  ]);
}

/** An answer is stored as its positions, joined by commas. */
export function readPicks(answer: string, optionCount: number): number[] {
  return [...new Set(answer.split(",").filter(Boolean).map(Number))].filter((position) => position < optionCount);
}

export const rightPicks = (options: { isRight?: boolean }[]): number[] =>
  options.flatMap(({ isRight }, position) => (isRight ? [position] : []));
