import { type GemFile, layOutGem } from "../../gem/lay-out";
import { abbreviate } from "../../grading/describe";
import { failureOf, summarize } from "../../ruby/failure";
import { LESSON_LIMITS } from "../../ruby/limits";
import { stdoutOf } from "../../ruby/run";
import type { Parse } from "../../ruby/syntax/parser";
import type { Project } from "../model";
import { isProjectTest } from "../read/project";
import type { Finding, Prover } from "./finding";

/** What the download holds. A learner's own library is stood in for by the solution. */
export function projectFiles({ name, line, files, from }: Project, parse: Parse): (GemFile & { line: number })[] {
  if (!from) return files;
  return layOutGem({ name, task: from.task, answer: from.solution, extras: files }, parse).map((file) => ({
    line,
    ...file,
  }));
}

/** Runs each test file as the learner will after the download: `ruby test/stack_test.rb`. */
export async function proveProject(project: Project, { ruby, parse }: Prover): Promise<Finding[]> {
  const files = projectFiles(project, parse);
  const advice = project.from
    ? "Correct the check. As a gem's test, it cannot see the local variables of the answer or the setup."
    : "Correct it or the library.";
  const findings = files
    .filter(({ path }) => isProjectTest(path))
    .map(async ({ path, content, line }): Promise<Finding[]> => {
      const program = { role: "answer" as const, path, source: content, files, stdin: "", limits: LESSON_LIMITS };
      const run = await ruby.run(program);
      const printed = stdoutOf(run);
      const failure = failureOf(run, program);
      const hasRun = /^[1-9]\d* (runs|tests), /m.test(printed);
      if (hasRun && run.ending.kind === "exit" && run.ending.status === 0) return [];
      const cause = failure
        ? summarize(failure)
        : hasRun
          ? abbreviate(printed.slice(printed.search(/Failure|Error/)).replace(/\s+/g, " "))
          : 'it runs no test. Require "minitest/autorun"';
      return [{ line, message: `${path} does not pass: ${cause}. ${advice}` }];
    });
  return (await Promise.all(findings)).flat();
}
