import type { Failure } from "../ruby/failure";
import type { Printed } from "../ruby/run";
import { comparable } from "../ruby/syntax/claims";

/** One thing that a check compared. */
export interface Comparison {
  /** The code that was evaluated, if there is any to show. */
  code: string | null;
  expected: string;
  actual: string;
  holds: boolean;
  /** Its place in the check: where a claim's comment starts, or a failed assertion's first line. */
  position?: { line: number; column?: number };
  /** The line at which an error stopped the check. It is `position.line` if the compared code raised it. */
  stoppedAt?: number;
}

/** An index into `Program.checks` and, in a Minitest file, the test's position. */
export interface CheckOrigin {
  check: number;
  test?: number;
}

export interface CheckResult {
  name: string;
  passed: boolean;
  /** `expected` and `actual` come from the first failed comparison or, if none failed, from the first. */
  expected: string;
  actual: string;
  comparisons: Comparison[];
  /** Printed output is shown as a diff. */
  shows: "values" | "output";
  /** An error raised during the check. */
  failure: Failure | null;
  /** Only a check that runs code of its own has one. */
  origin?: CheckOrigin;
}

export interface Verdict {
  passed: boolean;
  checks: CheckResult[];
  /** Why grading could not finish. */
  failure: Failure | null;
  output: Printed[];
}

export function checkResult(
  name: string,
  comparisons: [Comparison, ...Comparison[]],
  overrides: Partial<Pick<CheckResult, "shows" | "failure">> = {},
): CheckResult {
  const failed = comparisons.find(({ holds }) => !holds);
  const { expected, actual } = failed ?? comparisons[0];
  return { name, passed: !failed, expected, actual, comparisons, shows: "values", failure: null, ...overrides };
}

export function outputResult(name: string, expected: string, actual: string): CheckResult {
  const holds = comparable(expected) === comparable(actual);
  return checkResult(name, [{ code: null, expected, actual, holds }], { shows: "output" });
}

export function verdictOf(checks: CheckResult[], failure: Failure | null = null, output: Printed[] = []): Verdict {
  return { passed: !failure && checks.length > 0 && checks.every(({ passed }) => passed), checks, failure, output };
}

/** What stopped the grading or, failing that, the first error that a check raised. */
export const firstFailure = ({ failure, checks }: Verdict): Failure | null =>
  failure ?? checks.find((check) => check.failure)?.failure ?? null;
