import { answerOf, filesOf } from "../grading/answer-files";
import { gradeCode } from "../grading/code";
import { resultsOf } from "../grading/results";
import type { Task } from "../grading/task";
import { unloadedFiles } from "../grading/unloaded-files";
import type { Verdict } from "../grading/verdict";
import type { Ruby } from "../ruby/hosts/runner";
import type { Cause } from "./cause";
import { EXPERIMENT_LIMITS, hitLimit } from "./experiments";

const MAX_FILES_TRIED = 4;

/** Finds a file of the answer that nothing loads, and whose loading changes the results. */
export async function findUnloadedFile(
  ruby: Ruby,
  task: Task,
  answer: string,
  verdict: Verdict,
): Promise<Cause | null> {
  const [main, ...others] = filesOf(task, answer);
  for (const { path } of unloadedFiles(task, answer).slice(0, MAX_FILES_TRIED)) {
    const line = `require_relative "${relativePath(main.path, path).replace(/\.rb$/, "")}"`;
    // If the main file stops with an error, a line at its end is never reached.
    const source = verdict.failure ? `${line}; ${main.source}` : `${main.source}\n${line}`;
    const edited = answerOf(task, [{ ...main, source }, ...others]);
    const after = await gradeCode(ruby, task, edited, { seconds: EXPERIMENT_LIMITS.secondsEach });
    if (hitLimit(after) || resultsOf(after) === resultsOf(verdict)) continue;
    const message = `Nothing loads \`${path}\`, so its code has not run. Add \`${line}\` to \`${main.path}\`.`;
    return { kind: "missing-method", line: null, message, certainty: "confirmed" };
  }
  return null;
}

function relativePath(from: string, to: string): string {
  const folders = from.split("/").slice(0, -1);
  const names = to.split("/");
  while (folders.length > 0 && folders[0] === names[0]) for (const list of [folders, names]) list.shift();
  return [...folders.map(() => ".."), ...names].join("/");
}
