import { describeError, type Failure, failureOf, plainFailure } from "../ruby/failure";
import type { Ruby, RunOptions } from "../ruby/hosts/runner";
import { describeLookAlike, isAccidental } from "../ruby/look-alikes";
import { describeRaised } from "../ruby/observation";
import type { TextProgram } from "../ruby/program";
import { type PhaseResult, type Run, stdoutOf } from "../ruby/run";
import { compareClaim, stoppedAt } from "./claims";
import { minitestResults } from "./minitest";
import { gradedProgram, type Task } from "./task";
import { type CheckResult, type Comparison, checkResult, outputResult, type Verdict, verdictOf } from "./verdict";

const NOT_RUN = "not run";

export async function gradeCode(
  ruby: Ruby,
  task: Task,
  answer: string,
  { seconds, ...options }: RunOptions & { seconds?: number } = {},
): Promise<Verdict> {
  const base = gradedProgram(task, answer);
  const program: TextProgram = { ...base, limits: { ...base.limits, seconds: seconds ?? base.limits.seconds } };
  const run = await ruby.run(program, options);

  const withLookAlikes = { ...program, lookAlikes: run.lookAlikes };
  let phaseIndex = 0;
  const checks = task.checks.flatMap((check): CheckResult[] => {
    switch (check.kind) {
      case "claims": {
        const origin = { check: phaseIndex++ };
        return [{ ...claimsResult(check.name, run.phases.get(origin.check), withLookAlikes), origin }];
      }
      case "minitest": {
        const index = phaseIndex++;
        return minitestResults(run.phases.get(index), index, withLookAlikes, NOT_RUN);
      }
      default:
        return [outputResult("prints the right output", check.text, stdoutOf(run))];
    }
  });
  const failure =
    failureOf(run, program) ??
    earlyExitFailure(run) ??
    (checks.length === 0 ? plainFailure("No check ran.") : lookAlikeFailure(run, checks));
  return verdictOf([...checks, ...techniqueResults(task, run)], failure, run.output);
}

function earlyExitFailure({ phases, lastPhase }: Run): Failure | null {
  if (phases.get("main")?.completed && lastPhase === "exit") return null;
  return plainFailure(
    "The program left early, through exit, exit! or abort, so the checks could not all run. Let it reach its last line.",
  );
}

/** Explains a failed check that raised nothing: `@name` followed by an invisible character is another variable. */
function lookAlikeFailure({ lookAlikes }: Run, checks: CheckResult[]): Failure | null {
  const suspect = lookAlikes.find(isAccidental);
  if (!suspect || checks.every(({ passed }) => passed) || checks.some(({ failure }) => failure)) return null;
  return { ...plainFailure(describeLookAlike(suspect)), file: suspect.file, line: suspect.line };
}

function claimsResult(name: string, phase: PhaseResult | undefined, program: TextProgram): CheckResult {
  const claims = phase?.claims ?? [];
  const error = phase?.error ?? null;
  const firstUnreached = claims.find(({ observations }) => observations.length === 0);
  const comparisons: Comparison[] = claims.map((claim) => {
    if (error && claim === firstUnreached)
      return { ...compareClaim(claim, describeRaised(error)), stoppedAt: stoppedAt(error, claim) };
    return compareClaim(claim, phase?.completed ? "never reached" : NOT_RUN);
  });
  if (!phase?.completed && comparisons.every(({ holds }) => holds)) {
    comparisons.push({
      code: null,
      expected: "the check runs to its end",
      actual: error ? describeRaised(error) : NOT_RUN,
      holds: false,
      stoppedAt: error ? stoppedAt(error) : undefined,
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
    const describe = (present: boolean): string => `the code ${present ? "calls or defines" : "does not use"} ${name}`;
    const comparison = { code: null, expected: describe(wanted), actual: describe(found), holds: found === wanted };
    return checkResult(`${wanted ? "uses" : "does without"} ${name}`, [comparison]);
  };
  return [...uses.map((name) => result(name, true)), ...forbids.map((name) => result(name, false))];
}
