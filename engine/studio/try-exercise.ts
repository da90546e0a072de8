import type { Lesson } from "../course/model";
import { proveExercise } from "../course/prove/exercise";
import type { Prover } from "../course/prove/finding";
import { findUncheckedStatements } from "../course/prove/strict";
import { exerciseMdx } from "../course/write/exercise";
import { oneLine } from "../course/write/fences";
import { abbreviate } from "../grading/describe";
import { failureOf, summarize } from "../ruby/failure";
import { LESSON_LIMITS } from "../ruby/limits";
import { describeRaised } from "../ruby/observation";
import { type PhaseResult, stdoutOf } from "../ruby/run";
import { comparable } from "../ruby/syntax/claims";
import { instrument } from "../ruby/syntax/instrument";
import { checkSource, type Statement, statementsOf, withClaim } from "./check-source";
import { type CheckOutcome, checksValue, type ExerciseForm, type StatementResult, type Trial } from "./exercise-form";

interface TrialContext {
  prover: Prover;
  read(lessonText: string): Promise<Lesson>;
}

/** A claim that records whatever the statement does, whether it returns or raises. */
const PROBE = "# raises Exception";

/** An unnamed check is named after this many of its expressions. */
const NAMED_EXPRESSIONS = 3;

/** Runs the solution to learn what each expression returns, writes the exercise with those claims, and proves it. */
export async function tryExercise(form: ExerciseForm, id: string, { prover, read }: TrialContext): Promise<Trial> {
  const { ruby, parse } = prover;
  const parsedChecks = form.checks.map((check) => ({
    ...check,
    statements: statementsOf(parse, check.expression),
    hasClaims: instrument(parse, check.expression).claims.length > 0,
  }));
  const program = {
    role: "answer" as const,
    path: "main.rb",
    source: form.solution,
    stdin: "",
    checks: parsedChecks.map(({ statements }) => ({ kind: "claims" as const, source: probeSource(statements ?? []) })),
    limits: LESSON_LIMITS,
  };
  const run = await ruby.run(program);
  const trial: Trial = { outcomes: [], printed: stdoutOf(run), uncheckedLines: [], problems: [], mdx: null };
  const failure = failureOf(run, program);
  if (failure) {
    const subject = typeof run.lastPhase === "number" ? `Check ${run.lastPhase + 1}` : "The solution";
    return { ...trial, problems: [`${subject} does not run to its end. ${summarize(failure)}`] };
  }

  trial.outcomes = parsedChecks.map(({ statements, hasClaims, unchecked = [] }, index) => {
    if (!statements) return invalid("This is not valid Ruby. Correct it.");
    if (hasClaims) return invalid("Leave out “# =>” and “# raises”. Running the solution fills them in.");
    return outcomeOf(statements, unchecked, run.phases.get(index));
  });
  if (trial.outcomes.some(({ kind }) => kind === "trouble")) return trial;
  const checksOutput = form.checksOutput && trial.printed !== "";
  if (form.checks.length === 0 && !checksOutput)
    return { ...trial, problems: ["Nothing is checked yet. Add an expression, or check what the solution prints."] };

  const checks = parsedChecks.map(({ name, statements, unchecked = [] }, index) =>
    writeCheck(name, statements ?? [], unchecked, trial.outcomes[index]?.results ?? []),
  );
  const mdx = exerciseMdx({ ...form, id, checks, output: checksOutput ? trial.printed : null });
  const lesson = await read(`---\ntitle: Trial\n---\n\n${mdx}\n`);
  const [exercise] = lesson.exercises;
  if (lesson.problems.length > 0 || exercise?.kind !== "code")
    return { ...trial, problems: lesson.problems.map(({ message }) => message) };

  const problems = (await proveExercise(exercise, prover)).map(({ message }) => message.replace(` of "${id}"`, ""));
  if (problems.length > 0) return { ...trial, problems };
  const uncheckedStatements = await findUncheckedStatements(exercise, prover);
  return { ...trial, mdx, uncheckedLines: uncheckedStatements.map(({ line }) => line - exercise.solution.line) };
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

const invalid = (text: string): CheckOutcome => ({ kind: "trouble", text, results: [] });

function outcomeOf(statements: Statement[], unchecked: string[], phase: PhaseResult | undefined): CheckOutcome {
  if (phase?.error) return invalid(`A line before the last ${describeRaised(phase.error)}. Correct it.`);
  const results: StatementResult[] = [];
  for (const [index, { code }] of statements.filter(({ isSetup }) => !isSetup).entries()) {
    const [result, output] = [2 * index, 2 * index + 1].map(
      (claim) => phase?.claims[claim]?.observations[0]?.observation,
    );
    if (!result) return invalid(`\`${firstLine(code)}\` gives no value. Write an expression.`);
    const printed = output?.kind === "value" && output.text !== '""' ? comparable(output.text) : null;
    if (result.kind === "error")
      results.push({ code, kind: "raises", text: result.error.classes[0] ?? "Exception", printed });
    else results.push({ code, kind: "value", text: comparable(result.text), printed });
  }
  const last = results.at(-1);
  if (!last) return invalid("The last line gives no value. End with an expression.");
  if (/[\r\n]/.test(last.text)) return invalid("Its value takes several lines. Check one part of it.");
  const multiline = results.find(({ code, text }) => /[\r\n]/.test(text) && !unchecked.includes(code));
  if (multiline)
    return invalid(`The value of \`${firstLine(multiline.code)}\` takes several lines. Put it in a variable.`);
  return { kind: last.kind, text: last.text, results };
}

function writeCheck(
  name: string,
  statements: Statement[],
  unchecked: string[],
  results: StatementResult[],
): { name: string; source: string } {
  const remaining = [...results];
  const lines = statements.map((statement) => {
    const result = statement.isSetup ? undefined : remaining.shift();
    // An unclaimed error would abort the check, and the last statement is its purpose, so both always get a claim.
    const isOnlyRun = result?.kind === "value" && remaining.length > 0 && unchecked.includes(result.code);
    if (!result || isOnlyRun) return { ...statement, result: null, printed: null };
    const claim = result.kind === "raises" ? `# raises ${result.text}` : `# => ${result.text}`;
    return { ...statement, result: checksValue(result) ? claim : null, printed: result.printed };
  });
  const checked = lines.filter(({ result, printed }) => result || printed).map(({ code }) => `\`${firstLine(code)}\``);
  const more = checked.length > NAMED_EXPRESSIONS ? " and more" : "";
  return { name: oneLine(name) || checked.slice(0, NAMED_EXPRESSIONS).join(", ") + more, source: checkSource(lines) };
}

const firstLine = (code: string): string => abbreviate(oneLine(code.split("\n", 1)[0] ?? ""));
