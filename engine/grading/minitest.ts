import { describeError, summarize } from "../ruby/failure";
import { describeRaised } from "../ruby/observation";
import type { TestResult, TextProgram } from "../ruby/program";
import type { PhaseResult } from "../ruby/run";
import { type CheckResult, checkResult } from "./verdict";

const PASSES = "the test passes";

/** One result for each test that was not skipped. `check` is the file's index in `Program.checks`. */
export function minitestResults(
  phase: PhaseResult | undefined,
  check: number,
  program: TextProgram,
  notRun: string,
): CheckResult[] {
  const results = (phase?.testNames ?? []).flatMap((name, index): CheckResult[] => {
    const result = phase?.tests[index];
    if (result?.status === "skipped") return [];
    const outcome = result
      ? testResult(result, program)
      : checkResult(displayName(name), [{ code: null, expected: PASSES, actual: notRun, holds: false }]);
    return [{ ...outcome, origin: { check, test: index } }];
  });
  if (phase?.completed) return results;
  if (!phase?.error && phase?.testNames) return results;

  const failure = phase?.error ? describeError(phase.error, program) : null;
  const cause = phase?.testNames ? "Minitest itself broke while it ran them" : "Minitest could not load them";
  const actual = failure ? `${cause}. ${summarize(failure)}` : notRun;
  const explanation =
    failure?.explanation && !phase?.testNames && failure.errorClass === "LoadError"
      ? failure.explanation
      : "Either the tests need something that the answer does not define, or the answer has changed something that Minitest relies on, such as a core class or `method_missing` on `Object`.";
  const comparison = { code: null, expected: "the tests run", actual, holds: false };
  return [
    ...results,
    {
      ...checkResult("Minitest runs the tests", [comparison], { failure: failure && { ...failure, explanation } }),
      origin: { check },
    },
  ];
}

function testResult({ name, status, message, error, line }: TestResult, program: TextProgram): CheckResult {
  const [, expected = PASSES, actual = message] = /^Expected: (.*)\n {2}Actual: (.*)$/s.exec(message) ?? [];
  const outcome = error ? describeRaised(error) : status === "passed" ? "it passed" : actual;
  const failure = error && describeError(error, program);
  const brokeMinitest = failure && failure.line === null && /\/minitest[^/]*\/lib\//.test(error.backtrace[0] ?? "");
  const position = line ? { line } : undefined;
  return checkResult(
    displayName(name),
    [{ code: null, expected, actual: outcome, holds: status === "passed", position }],
    {
      failure: brokeMinitest
        ? {
            ...failure,
            explanation:
              "This error came from inside Minitest. The answer may have changed a core class that Minitest relies on.",
          }
        : failure,
    },
  );
}

/** `StackTest#test_pops` becomes `test_pops`, and a spec's name loses its serial number. */
function displayName(name: string): string {
  return name.replace(/#test_\d{4}_/, " ").replace(/^.*#(?=test_)/, "");
}
