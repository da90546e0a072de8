import { computeAnswerKey } from "@/engine/course/answer-key";
import type { CodeExercise } from "@/engine/course/model";
import { type FeedbackText, feedbackAsText } from "@/engine/feedback/as-text";
import { type Feedback, feedbackOn } from "@/engine/feedback/feedback";
import { gradeCode } from "@/engine/grading/code";
import { firstFailure, type Verdict } from "@/engine/grading/verdict";
import { loadParser, startNodeRuby } from "@/engine/ruby/hosts/node";
import type { Ruby } from "@/engine/ruby/hosts/runner";
import { RUBY_IMAGE } from "@/hosts/server/paths";
import { readAnswer } from "./arguments/answer";
import { courseFolder, formatProblem, readCourseFolder, requireCourseFile } from "./arguments/course-folder";
import { CommandError, USAGE_ERROR } from "./command-error";

export async function grade(id: string, path: string, options: { course?: string; json?: boolean }): Promise<number> {
  const exercise = findExercise(courseFolder(options.course), id);
  const answer = readAnswer(path, exercise);

  const ruby = startNodeRuby(RUBY_IMAGE, { workers: 1 });
  const verdict = await gradeCode(ruby, exercise.task, answer);
  const explained = verdict.passed ? null : await explain(ruby, exercise, answer, verdict);
  ruby.close();

  const told = feedbackAsText(verdict, explained);
  console.log(options.json ? JSON.stringify(asJson(verdict, told), null, 2) : asText(verdict, told.feedback));
  return verdict.passed ? 0 : 1;
}

async function explain(ruby: Ruby, exercise: CodeExercise, answer: string, verdict: Verdict): Promise<Feedback | null> {
  const tools = { ruby, parse: loadParser(RUBY_IMAGE) };
  const { mistakes } = await computeAnswerKey(tools, exercise);
  return feedbackOn(tools, { task: exercise.task, answer, verdict }, mistakes);
}

function findExercise(folder: string, id: string): CodeExercise {
  requireCourseFile(folder);
  const { course, problems } = readCourseFolder(folder);
  const exercises = course.lessons.flatMap((lesson) => lesson.exercises);
  const exercise = exercises.find((candidate) => candidate.id === id);
  const [lessonProblem] =
    course.lessons.find((lesson) => exercise && lesson.exercises.includes(exercise))?.problems ?? [];
  if (lessonProblem)
    throw new CommandError(`The lesson of "${id}" is broken. ${formatProblem(folder, lessonProblem)}`, USAGE_ERROR);
  if (exercise?.kind === "code") return exercise;
  if (exercise)
    throw new CommandError(`"${id}" is a ${exercise.kind} exercise, and grade takes only code exercises.`, USAGE_ERROR);

  const ids = exercises.filter(({ kind }) => kind === "code").map((other) => other.id);
  const listed = `The code exercises are ${ids.slice(0, 10).join(", ")}${ids.length > 10 ? ` and ${ids.length - 10} more` : ""}.`;
  const advice = problems[0] ? `It may be in a broken lesson: ${formatProblem(folder, problems[0])}` : listed;
  throw new CommandError(`${folder} has no exercise "${id}". ${advice}`, USAGE_ERROR);
}

const textOf = (output: Verdict["output"]): string => output.map(({ text }) => text).join("");

function asJson(verdict: Verdict, told: FeedbackText): object {
  const { passed, checks, output } = verdict;
  const failure = firstFailure(verdict);
  return {
    passed,
    checks: checks.map(({ name, passed, expected, actual }) => ({ name, passed, expected, actual })),
    ...told,
    error: failure?.errorClass
      ? { class: failure.errorClass, message: failure.message, file: failure.file, line: failure.line }
      : null,
    output: textOf(output),
  };
}

function asText({ passed, checks, output }: Verdict, feedback: string | null): string {
  const indented = (text: string): string => text.trimEnd().replaceAll("\n", "\n              ");
  const lines = checks.flatMap(({ name, passed: isPassed, comparisons }) => {
    const failed = comparisons.find(({ holds }) => !holds);
    if (isPassed || !failed) return [`✓ ${name}`];
    return [
      `✗ ${name}`,
      ...(failed.code ? [`    ${failed.code}`] : []),
      `    expected: ${indented(failed.expected)}`,
      `         got: ${indented(failed.actual)}`,
    ];
  });
  const printed = textOf(output).trimEnd();
  const tally = `${passed ? "Passed" : "Not yet"}: ${checks.filter((check) => check.passed).length} of ${checks.length} checks.`;
  return [printed && `The program printed:\n${printed}`, lines.join("\n"), feedback, tally]
    .filter(Boolean)
    .join("\n\n");
}
