import { traitsOf } from "../../feedback/traits";
import { carryOver } from "../../grading/answer-files";
import { gradeCode } from "../../grading/code";
import { describeFailure } from "../../grading/describe";
import { gradeOrder } from "../../grading/order";
import { resultsOf } from "../../grading/results";
import { shuffleLines } from "../../grading/shuffle";
import { answerProgram, type Task } from "../../grading/task";
import { unloadedFiles } from "../../grading/unloaded-files";
import type { Verdict } from "../../grading/verdict";
import { stdoutOf } from "../../ruby/run";
import { comparable } from "../../ruby/syntax/claims";
import { instrument } from "../../ruby/syntax/instrument";
import {
  type Answer,
  type Code,
  type CodeExercise,
  type Exercise,
  fencesOf,
  type OrderExercise,
  type PredictExercise,
} from "../model";
import { findOutputMismatch, proveClaims, proveEnding } from "./example";
import { type Finding, oneFinding, type Prover, withoutFixAdvice } from "./finding";
import { findUncheckedStatements } from "./strict";

export function proveExercise(exercise: Exercise, prover: Prover): Promise<Finding[]> {
  switch (exercise.kind) {
    case "code":
      return proveCode(exercise, prover);
    case "predict":
      return provePredict(exercise, prover);
    case "order":
      return proveOrder(exercise, prover);
    case "choice":
      return Promise.resolve([]);
  }
}

async function proveCode(exercise: CodeExercise, prover: Prover): Promise<Finding[]> {
  const { id, task, starter, solution, alternatives, mistakes, continues } = exercise;
  const missingHint =
    prover.strict && exercise.hints.length === 0 ? oneFinding(exercise.line, `"${id}" has no hint. Add a <Hint>.`) : [];
  const invalidChecks = findInvalidChecks(exercise, prover);
  if (invalidChecks.length > 0) return [...missingHint, ...invalidChecks];

  const grade = ({ source }: Pick<Code, "source">): Promise<Verdict> => gradeCode(prover.ruby, task, source);
  const mustPass = async (code: Answer, kind: string): Promise<Finding[]> => {
    const verdict = await grade(code);
    if (!verdict.passed) {
      const unloaded = unloadedFiles(task, code.source).map(({ path }) => ` No file requires ${path}.`);
      const cause = describeFailure(verdict) + unloaded.join("");
      return oneFinding(code.line, `The ${kind} of "${id}" fails: ${cause} Correct it or the checks.`);
    }
    const unchecked = prover.strict && code === solution ? await findUncheckedStatements(exercise, prover) : [];
    return [...(await proveAnswerClaims(code, task, prover)), ...unchecked];
  };
  const start = continues ? carryOver(task, continues.solution, starter.source) : starter.source;
  const starterMustFail = async (): Promise<Finding[]> =>
    (await grade({ source: start })).passed
      ? oneFinding(
          starter.line,
          `The starter of "${id}" already passes. Remove part of it, or add a check that it fails.`,
        )
      : [];
  const mistakesMustFail = async (): Promise<Finding[]> => {
    const verdicts = await Promise.all(mistakes.map(grade));
    const keys = verdicts.map(
      (verdict, index) => resultsOf(verdict) + traitsOf(prover.parse, mistakes[index]?.source ?? "").shape,
    );
    return mistakes.flatMap(({ line, message }, index) => {
      if (verdicts[index]?.passed)
        return oneFinding(line, `This mistake passes every check of "${id}". Add a check that it fails.`);
      const duplicate = mistakes[keys.indexOf(keys[index] ?? "")];
      if (!prover.strict || !duplicate || duplicate.message === message) return [];
      return oneFinding(
        line,
        `This mistake has the same results as the one on line ${duplicate.line}, and the same code apart from its values and variables, so its message may never be shown. Add a check that tells them apart.`,
      );
    });
  };

  const findings = await Promise.all([
    starterMustFail(),
    mustPass(solution, "solution"),
    ...alternatives.map((alternative) => mustPass(alternative, "alternative")),
    mistakesMustFail(),
  ]);
  return [...missingHint, ...findings.flat()];
}

function findInvalidChecks({ task, checkLines }: CodeExercise, { parse }: Prover): Finding[] {
  return task.checks.flatMap((check, index): Finding[] => {
    if (check.kind === "output" || index < (task.inheritedChecks ?? 0)) return [];
    const line = checkLines[index] ?? 0;
    const [error] = parse(new TextEncoder().encode(check.source))?.errors ?? [];
    if (error)
      return oneFinding(
        line + error.location.startLine(),
        `This check has a syntax error: ${error.message}. Correct it.`,
      );
    if (check.kind === "minitest") return [];
    const { claims } = instrument(parse, check.source);
    if (claims.length === 0)
      return oneFinding(
        line,
        `The check "${check.name}" has no claim, so it can never pass. Add "# => value" or "# raises Class".`,
      );
    return claims.flatMap(({ problem, line: claimLine }) => (problem ? oneFinding(line + claimLine, problem) : []));
  });
}

/** Grading ignores a `# =>` in an answer, but a learner who sees one will believe it, so it is proved too. */
async function proveOwnClaims(
  code: Code,
  task: Task,
  { ruby, parse }: Prover,
  answer = code.source,
): Promise<Finding[]> {
  if (instrument(parse, code.source).claims.length === 0) return [];
  const program = { ...answerProgram(task, answer), role: "example" as const };
  return proveClaims(code, program, await ruby.run(program)).map(({ line, message }) => ({
    line,
    message: withoutFixAdvice(message),
  }));
}

/** Only a main file reports its claims, so each file that has any is run as one. */
async function proveAnswerClaims(answer: Answer, task: Task, prover: Prover): Promise<Finding[]> {
  const findings = fencesOf(task, answer).map((fence) =>
    proveOwnClaims(fence, { ...task, path: fence.path }, prover, answer.source),
  );
  return (await Promise.all(findings)).flat();
}

async function provePredict({ task, variants }: PredictExercise, prover: Prover): Promise<Finding[]> {
  const proveVariant = async (variant: PredictExercise["variants"][number]): Promise<Finding[]> => {
    const { line } = variant;
    const program = answerProgram(task, variant.source);
    const [run, secondRun] = await Promise.all([prover.ruby.run(program), prover.ruby.run(program)]);
    const ending = proveEnding(variant, program, run);
    if (ending.length > 0)
      return ending.map((finding) => ({
        ...finding,
        message: finding.message.replace(/claim the error with .*/, "rescue the error and print it."),
      }));

    const printed = stdoutOf(run);
    if (printed.trim() === "")
      return oneFinding(line, "This code prints nothing, so there is nothing to predict. Add puts or p.");
    if (comparable(printed) !== comparable(stdoutOf(secondRun))) {
      return oneFinding(
        line,
        "This code prints something else each time, so nobody can predict it. Remove what depends on randomness or the time.",
      );
    }
    const wrongOutput = variant.output && findOutputMismatch(variant.output, printed);
    return [
      ...(wrongOutput ? [{ ...wrongOutput, message: `${wrongOutput.message} Correct it or remove it.` }] : []),
      ...(await proveOwnClaims(variant, task, prover)),
    ];
  };
  return (await Promise.all(variants.map(proveVariant))).flat();
}

async function proveOrder({ id, line, task, lines }: OrderExercise, { ruby }: Prover): Promise<Finding[]> {
  const printed = stdoutOf(await ruby.run(answerProgram(task, lines.join("\n"))));
  const [written, shuffled] = await Promise.all([
    gradeOrder(ruby, task, lines, printed),
    gradeOrder(ruby, task, shuffleLines(lines, id), printed),
  ]);
  if (!written.passed)
    return oneFinding(
      line,
      `The lines of "${id}" fail in the order written: ${describeFailure(written)} Correct them or the checks.`,
    );
  if (task.checks.length === 0 && printed === "")
    return oneFinding(
      line,
      `"${id}" prints nothing and has no checks, so order cannot be judged. Print something, or add a check.`,
    );
  if (shuffled.passed)
    return oneFinding(line, `"${id}" passes even when shuffled. Use lines whose order matters, or add a check.`);
  return [];
}
