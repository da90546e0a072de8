import type { Task } from "../grading/task";
import type { Verdict } from "../grading/verdict";
import type { Ruby } from "../ruby/hosts/runner";
import type { Parse } from "../ruby/syntax/parser";
import type { Cause } from "./cause";

/** Names the cause of a wrong answer. Null if the answer is right, or there is nothing to add to the verdict. */
export async function diagnose(
  _tools: { ruby: Ruby; parse: Parse },
  _task: Task,
  _answer: string,
  _verdict: Verdict,
  _options: { signal?: AbortSignal } = {},
): Promise<Cause | null> {
  return null;
}
