import { gradedProgram, type Task } from "../grading/task";
import type { Verdict } from "../grading/verdict";
import { tracedProgram } from "../recording/traced-program";
import type { Ruby } from "../ruby/hosts/runner";
import { isAccidental } from "../ruby/look-alikes";
import { findLookAlikes } from "../ruby/syntax/find-look-alikes";
import type { RubyTools } from "../ruby/tools";
import type { Step } from "../trace/model";
import { isLibrary } from "../trace/moves";
import type { Cause } from "./cause";
import { EXPERIMENT_LIMITS, Experiments, hitLimit } from "./experiments";
import { investigate } from "./investigate";
import { JoinedLines } from "./joined-lines";
import { observe } from "./observations/observe";
import { firstFailedCheck, readScene } from "./scene";
import { Code } from "./syntax/code";
import { findUnloadedFile } from "./unloaded-file";

/**
 * Names the cause of a wrong answer. Null if the answer is right, if there is nothing to add to the verdict, or if
 * `signal` aborts. It never rejects: a diagnosis is an extra, and must not get in the way of the verdict.
 */
export const diagnose: typeof findCause = (...input) => findCause(...input).catch(() => null);

/** `diagnose` without its safety net, so that tests see a rule that throws. */
export async function findCause(
  { ruby, parse }: RubyTools,
  task: Task,
  answer: string,
  verdict: Verdict,
  { signal }: { signal?: AbortSignal } = {},
): Promise<Cause | null> {
  const lines = new JoinedLines(task, answer);
  const behaviour = lines.verdict(withoutTechniques(task, verdict));
  if (!isWorthExamining(behaviour) || signal?.aborted) return null;
  const unloaded = await findUnloadedFile(ruby, task, answer, verdict);
  if (unloaded) return signal?.aborted ? null : unloaded;
  const code = Code.read(parse, answer);
  // The verdict names a pasted character, which a rule would take for a misspelling.
  if (!code || findLookAlikes(parse, answer).some(isAccidental)) return null;

  const steps = lines.steps(await traceFailure(ruby, task, answer, behaviour));
  const scene = readScene(parse, task, code, behaviour, steps);
  const experiments = new Experiments(ruby, { ...task, uses: [], forbids: [] }, behaviour, signal);
  const cause = (await investigate(scene, experiments)) ?? observe(scene);
  return signal?.aborted || !cause ? null : lines.cause(cause);
}

/** The results for `uses` and `forbids` come last, and explain themselves. */
function withoutTechniques({ uses, forbids }: Task, verdict: Verdict): Verdict {
  return { ...verdict, checks: verdict.checks.slice(0, verdict.checks.length - uses.length - forbids.length) };
}

/** A failure without an error is a limit, an early exit or a look-alike character, which the verdict explains. */
function isWorthExamining(verdict: Verdict): boolean {
  if (verdict.passed || hitLimit(verdict)) return false;
  return verdict.failure ? verdict.failure.errorClass !== null : firstFailedCheck(verdict) !== undefined;
}

/** Traces the first failed check or, if it has no code of its own or the answer raised, the answer itself. */
async function traceFailure(ruby: Ruby, task: Task, answer: string, verdict: Verdict): Promise<Step[]> {
  const only = verdict.failure ? undefined : firstFailedCheck(verdict)?.origin;
  const program = tracedProgram(gradedProgram(task, answer), only);
  const { trace } = await ruby.run({
    ...program,
    limits: { ...program.limits, seconds: EXPERIMENT_LIMITS.secondsEach * 2 },
  });
  return trace?.steps.filter((step) => !isLibrary(step)) ?? [];
}
