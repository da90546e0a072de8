import type { Lesson } from "../course/model";
import { proveExercise } from "../course/prove/exercise";
import type { Prover } from "../course/prove/finding";
import { findWeaknesses } from "../course/prove/strict";
import { exerciseMdx } from "../course/write/exercise";
import { oneLine } from "../course/write/fences";
import { describeRaised } from "../grading/claims";
import { brief } from "../grading/verdict";
import { failureOf, summarize } from "../ruby/failure";
import { LESSON_LIMITS } from "../ruby/limits";
import { type PhaseResult, stdoutOf } from "../ruby/run";
import { comparable } from "../ruby/syntax/claims";
import { instrument } from "../ruby/syntax/instrument";
import { checkSource, type Statement, statementsOf, withClaim } from "./check-source";
import { checksValue, type ExerciseForm, type Outcome, type StatementResult, type Trial } from "./exercise-form";

export interface Bench {
  prover: Prover;
  read(lessonText: string): Promise<Lesson>;
}

/** This claim reports a value and an error alike. */
const PROBE = "# raises Exception";

/** A check with no name is named for its first expressions. */
const NAMED_EXPRESSIONS = 3;

/** Runs the solution to learn what each expression gives, writes the exercise with those claims, and proves it. */
export async function tryExercise(form: ExerciseForm, id: string, { prover, read }: Bench): Promise<Trial> {
  const { ruby, parse } = prover;
  const typed = form.checks.map((check) => ({
    ...check,
    statements: statementsOf(parse, check.expression),
    hasClaims: instrument(parse, check.expression).claims.length > 0,
  }));
  const program = {
    role: "answer" as const,
    path: "main.rb",
    source: form.solution,
    stdin: "",
    checks: typed.map(({ statements }) => ({ kind: "claims" as const, source: probeSource(statements ?? []) })),
    limits: LESSON_LIMITS,
  };
  const run = await ruby.run(program);
  const trial: Trial = { outcomes: [], printed: stdoutOf(run), uncheckedLines: [], problems: [], mdx: null };
  const failure = failureOf(run, program);
  if (failure) {
    const culprit = typeof run.lastPhase === "number" ? `Check ${run.lastPhase + 1}` : "The solution";
    return { ...trial, problems: [`${culprit} does not run to its end. ${summarize(failure)}`] };
  }

  trial.outcomes = typed.map(({ statements, hasClaims, unchecked = [] }, position) => {
    if (!statements) return trouble("This is not valid Ruby. Correct it.");
    if (hasClaims) return trouble("Leave out “# =>” and “# raises”. Running the solution fills them in.");
    return outcomeOf(statements, unchecked, run.phases.get(position));
  });
  if (trial.outcomes.some(({ kind }) => kind === "trouble")) return trial;
  const checksOutput = form.checksOutput && trial.printed !== "";
  if (form.checks.length === 0 && !checksOutput)
    return { ...trial, problems: ["Nothing is checked yet. Add an expression, or check what the solution prints."] };

  const checks = typed.map(({ name, statements, unchecked = [] }, position) =>
    writeCheck(name, statements ?? [], unchecked, trial.outcomes[position]?.results ?? []),
  );
  const mdx = exerciseMdx({ ...form, id, checks, output: checksOutput ? trial.printed : null });
  const lesson = await read(`---\ntitle: Trial\n---\n\n${mdx}\n`);
  const [exercise] = lesson.exercises;
  if (lesson.problems.length > 0 || exercise?.kind !== "code")
    return { ...trial, problems: lesson.problems.map(({ message }) => message) };

  const problems = (await proveExercise(exercise, prover)).map(({ message }) => message.replace(` of "${id}"`, ""));
  if (problems.length > 0) return { ...trial, problems };
  const weaknesses = await findWeaknesses(exercise, prover);
  return { ...trial, mdx, uncheckedLines: weaknesses.map(({ line }) => line - exercise.solution.line) };
}

/** Two claims for each statement that can be checked: its result, and what it printed. */
function probeSource(statements: Statement[]): string {
  const probed = statements.flatMap((statement) =>
    statement.isSetup
      ? [statement.source]
      : ["$stdout = StringIO.new", withClaim(statement, PROBE), `$stdout.string ${PROBE}`, "$stdout = STDOUT"],
  );
  return ['require "stringio"', ...probed].join("\n");
}

const trouble = (text: string): Outcome => ({ kind: "trouble", text, results: [] });

function outcomeOf(statements: Statement[], unchecked: string[], phase: PhaseResult | undefined): Outcome {
  if (phase?.error) return trouble(`A line before the last ${describeRaised(phase.error)}. Correct it.`);
  const results: StatementResult[] = [];
  for (const [at, { code }] of statements.filter(({ isSetup }) => !isSetup).entries()) {
    const [seen, output] = [2 * at, 2 * at + 1].map((claim) => phase?.claims[claim]?.observations[0]?.observation);
    if (!seen) return trouble(`\`${firstLine(code)}\` gives no value. Write an expression.`);
    const printed = output?.kind === "value" && output.text !== '""' ? comparable(output.text) : null;
    if (seen.kind === "error")
      results.push({ code, kind: "raises", text: seen.error.classes[0] ?? "Exception", printed });
    else results.push({ code, kind: "value", text: comparable(seen.text), printed });
  }
  const last = results.at(-1);
  if (!last) return trouble("The last line gives no value. End with an expression.");
  if (/[\r\n]/.test(last.text)) return trouble("Its value takes several lines. Check one part of it.");
  const long = results.find(({ code, text }) => /[\r\n]/.test(text) && !unchecked.includes(code));
  if (long) return trouble(`The value of \`${firstLine(long.code)}\` takes several lines. Put it in a variable.`);
  return { kind: last.kind, text: last.text, results };
}

function writeCheck(
  name: string,
  statements: Statement[],
  unchecked: string[],
  results: StatementResult[],
): { name: string; source: string } {
  const waiting = [...results];
  const lines = statements.map((statement) => {
    const seen = statement.isSetup ? undefined : waiting.shift();
    // An error that is not claimed would end the check, and the last statement is what the check is for.
    const isOnlyRun = seen?.kind === "value" && waiting.length > 0 && unchecked.includes(seen.code);
    if (!seen || isOnlyRun) return { ...statement, result: null, printed: null };
    const claim = seen.kind === "raises" ? `# raises ${seen.text}` : `# => ${seen.text}`;
    return { ...statement, result: checksValue(seen) ? claim : null, printed: seen.printed };
  });
  const checked = lines.filter(({ result, printed }) => result || printed).map(({ code }) => `\`${firstLine(code)}\``);
  const more = checked.length > NAMED_EXPRESSIONS ? " and more" : "";
  return { name: oneLine(name) || checked.slice(0, NAMED_EXPRESSIONS).join(", ") + more, source: checkSource(lines) };
}

const firstLine = (code: string): string => brief(oneLine(code.split("\n", 1)[0] ?? ""));
