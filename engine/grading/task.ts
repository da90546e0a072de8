import { LESSON_LIMITS } from "../ruby/limits";
import type { ProgramCheck, TextProgram } from "../ruby/program";

export type Check =
  | { kind: "claims"; name: string; source: string }
  | { kind: "minitest"; source: string }
  | { kind: "output"; text: string };

/** The environment and the checks for a learner's code. It contains no solution, so it may be sent to a page. */
export interface Task {
  path: string;
  setup: string;
  stdin: string;
  files: { path: string; content: string; language: string }[];
  checks: Check[];
  uses: string[];
  forbids: string[];
}

/** The program that the Run button runs: the answer without its checks. */
export function answerProgram({ path, setup, stdin, files }: Task, source: string): TextProgram {
  return { role: "answer", path, source, setup, stdin, files, limits: LESSON_LIMITS };
}

/** The checks that run in Ruby. */
export const programChecks = ({ checks }: Task): ProgramCheck[] => checks.filter((check) => check.kind !== "output");

/** The answer with its checks, as it is graded. */
export function gradedProgram(task: Task, source: string): TextProgram {
  return { ...answerProgram(task, source), checks: programChecks(task) };
}
