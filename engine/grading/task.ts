import { LESSON_LIMITS } from "../ruby/limits";
import type { ProgramCheck, TextProgram } from "../ruby/program";
import { type AnswerLayout, filesOf } from "./answer-files";

export type Check =
  | { kind: "claims"; name: string; source: string }
  | { kind: "minitest"; source: string }
  | { kind: "output"; text: string };

/** The environment and the checks for a learner's code. It contains no solution, so it may be sent to a page. */
export interface Task extends AnswerLayout {
  setup: string;
  stdin: string;
  files: { path: string; content: string; language: string }[];
  checks: Check[];
  /** How many of the first checks are those of earlier milestones. */
  inheritedChecks?: number;
  uses: string[];
  forbids: string[];
}

/** The program that the Run button runs: the answer without its checks. */
export function answerProgram(task: Task, answer: string): TextProgram {
  const { setup, stdin, files, hasFiles } = task;
  const [main, ...ownFiles] = filesOf(task, answer);
  return { role: "answer", ...main, ...(hasFiles && { ownFiles }), setup, stdin, files, limits: LESSON_LIMITS };
}

/** The checks that run in Ruby. */
export const programChecks = ({ checks }: Task): ProgramCheck[] => checks.filter((check) => check.kind !== "output");

/** The answer with its checks, as it is graded. */
export function gradedProgram(task: Task, source: string): TextProgram {
  return { ...answerProgram(task, source), checks: programChecks(task) };
}
