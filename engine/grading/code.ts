import { describeError, type Failure, failureOf, plainFailure } from "../ruby/failure";
import type { Ruby, RunOptions } from "../ruby/hosts/runner";
import { describeLookAlike, isAccidental } from "../ruby/look-alikes";
import { type PhaseResult, type Run, stdoutOf } from "../ruby/run";
import { comparable } from "../ruby/syntax/claims";
import { compareClaim, describeRaised } from "./claims";
import { minitestResults } from "./minitest";
import { type AnswerProgram, answerProgram, type Task } from "./task";
import { type CheckResult, type Comparison, checkResult, type Verdict, verdictOf } from "./verdict";

const NOT_RUN = "not run";

export async function gradeCode(
  ruby: Ruby,
  task: Task,
  answer: string,
  { seconds, ...options }: RunOptions & { seconds?: number } = {},
): Promise<Verdict> {
  const plain = answerProgram(task, answer);
  const program: AnswerProgram = {
    ...plain,
    checks: task.checks.filter((check) => check.kind !== "output"),
    limits: { ...plain.limits, seconds: seconds ?? plain.limits.seconds },
  };
  const run = await ruby.run(program, options);

  const answered = { ...program, lookAlikes: run.lookAlikes };
  let position = 0;
  const checks = task.checks.flatMap((check): CheckResult[] => {
    switch (check.kind) {
      case "claims":
        return [claimsResult(check.name, run.phases.get(position++), answered)];
      case "minitest":
        return minitestResults(run.phases.get(position++), answered, NOT_RUN);
      default:
        return [outputResult("prints the right output", check.text, stdoutOf(run))];
    }
  });
  const failure =
    failureOf(run, program) ??
    leftEarly(run) ??
    (checks.length === 0 ? plainFailure("No check ran.") : silentLookAlike(run, checks));
  return verdictOf([...checks, ...techniqueResults(task, run)], failure, run.output);
}

export function outputResult(name: string, expected: string, actual: string): CheckResult {
  const holds = comparable(expected) === comparable(actual);
  return checkResult(name, [{ code: null, expected, actual, holds }], { shows: "output" });
}

function leftEarly({ phases, lastPhase }: Run): Failure | null {
  if (phases.get("main")?.completed && lastPhase === "exit") return null;
  return plainFailure(
    "The program left early, through exit, exit! or abort, so the checks could not all run. Let it reach its last line.",
  );
}

/** `@name` with an invisible character after it is another variable: a check fails, but nothing raises. */
function silentLookAlike({ lookAlikes }: Run, checks: CheckResult[]): Failure | null {
  const suspect = lookAlikes.find(isAccidental);
  if (!suspect || checks.every(({ passed }) => passed) || checks.some(({ failure }) => failure)) return null;
  return { ...plainFailure(describeLookAlike(suspect)), line: suspect.line };
}

function claimsResult(name: string, phase: PhaseResult | undefined, program: AnswerProgram): CheckResult {
  const claims = phase?.claims ?? [];
  const error = phase?.error ?? null;
  const firstUnreached = claims.find(({ observations }) => observations.length === 0);
  const comparisons: Comparison[] = claims.map((claim) => {
    if (error && claim === firstUnreached) return compareClaim(claim, describeRaised(error));
    return compareClaim(claim, phase?.completed ? "never reached" : NOT_RUN);
  });
  if (!phase?.completed && comparisons.every(({ holds }) => holds)) {
    comparisons.push({
      code: null,
      expected: "the check runs to its end",
      actual: error ? describeRaised(error) : NOT_RUN,
      holds: false,
    });
  }

  const [first = { code: null, expected: "a claim to test", actual: "the check has none", holds: false }, ...rest] =
    comparisons;
  const wrongError = claims
    .flatMap(({ observations }) => observations)
    .flatMap(({ holds, observation }) => (!holds && observation.kind === "error" ? [observation.error] : []))[0];
  const cause = wrongError ?? error;
  return checkResult(name, [first, ...rest], { failure: cause && describeError(cause, program) });
}

function techniqueResults({ uses, forbids }: Task, { methodNames }: Run): CheckResult[] {
  const result = (name: string, wanted: boolean): CheckResult => {
    const found = methodNames.includes(name);
    const says = (present: boolean): string => `the code ${present ? "calls or defines" : "does not use"} ${name}`;
    const comparison = { code: null, expected: says(wanted), actual: says(found), holds: found === wanted };
    return checkResult(`${wanted ? "uses" : "does without"} ${name}`, [comparison]);
  };
  return [...uses.map((name) => result(name, true)), ...forbids.map((name) => result(name, false))];
}
