import type { Ruby, RunOptions } from "../ruby/hosts/runner";
import { gradeCode } from "./code";
import type { Task } from "./task";
import type { Verdict } from "./verdict";

/** With no checks, any order that prints what the author's order prints is right. */
export function gradeOrder(
  ruby: Ruby,
  task: Task,
  lines: string[],
  expectedOutput: string,
  options?: RunOptions,
): Promise<Verdict> {
  const checks = task.checks.length > 0 ? task.checks : [{ kind: "output" as const, text: expectedOutput }];
  return gradeCode(ruby, { ...task, checks }, lines.join("\n"), options);
}
