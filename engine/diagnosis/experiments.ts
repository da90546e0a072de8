import { gradeCode } from "../grading/code";
import type { Task } from "../grading/task";
import type { Verdict } from "../grading/verdict";
import type { Ruby } from "../ruby/hosts/runner";
import { JoinedLines } from "./joined-lines";

/** A run that reaches its time limit also costs a new worker, so few are allowed. */
export const EXPERIMENT_LIMITS = { runs: 150, secondsEach: 1, timeouts: 3, totalMs: 4000 };

/**
 * Unless it passes, an edit counts only if it loses no comparison and changes the first one that failed:
 * - `improves`: that comparison now holds.
 * - `moves-on`: it raised, and now fails in another way.
 */
export type Outcome =
  { kind: "passes" } | { kind: "improves" | "moves-on"; source: string; verdict: Verdict } | { kind: "fails" };

export const hitLimit = ({ failure }: Verdict): boolean => failure?.message.startsWith("Stopped") === true;

/** Grades edited versions of one answer, within `EXPERIMENT_LIMITS`. */
export class Experiments {
  private readonly outcomes = new Map<string, Outcome>();
  private readonly deadline = performance.now() + EXPERIMENT_LIMITS.totalMs;
  private timeouts = 0;
  private slowestMs: number | null = null;

  constructor(
    private readonly ruby: Ruby,
    private readonly task: Task,
    private readonly original: Verdict,
    private readonly signal?: AbortSignal,
  ) {}

  get isOver(): boolean {
    const { runs, timeouts } = EXPERIMENT_LIMITS;
    if (this.signal?.aborted || performance.now() > this.deadline) return true;
    return this.outcomes.size >= runs || this.timeouts >= timeouts;
  }

  /** An edit can make a loop endless. Once the usual time of a run is known, such a run is stopped sooner. */
  private get seconds(): number {
    const { secondsEach } = EXPERIMENT_LIMITS;
    return this.slowestMs === null ? secondsEach : Math.min(secondsEach, 0.3 + (this.slowestMs * 3) / 1000);
  }

  async try(source: string): Promise<Outcome> {
    const known = this.outcomes.get(source);
    if (known || this.isOver) return known ?? { kind: "fails" };
    // The signal is not passed on: stopping a run would end its worker, which takes longer than the run does.
    const start = performance.now();
    const graded = await gradeCode(this.ruby, this.task, withDepthLimit(source), { seconds: this.seconds });
    const verdict = new JoinedLines(this.task, source).verdict(graded);
    if (hitLimit(verdict)) this.timeouts++;
    else this.slowestMs = Math.max(this.slowestMs ?? 0, performance.now() - start);
    const kind = compare(this.original, verdict);
    const outcome: Outcome = kind === "passes" || kind === "fails" ? { kind } : { kind, source, verdict };
    this.outcomes.set(source, outcome);
    return outcome;
  }
}

function compare(original: Verdict, edited: Verdict): Outcome["kind"] {
  if (edited.passed) return "passes";
  if (edited.failure)
    return original.failure && (edited.failure.line ?? 0) > (original.failure.line ?? 0) ? "moves-on" : "fails";
  const pairs = original.checks.flatMap((check, checkIndex) => {
    const now = edited.checks[checkIndex];
    return check.comparisons.map((was, index) => ({ was, is: now?.comparisons[index], check, now }));
  });
  if (pairs.some(({ was, is, now }) => was.holds && !is?.holds && !now?.passed)) return "fails";
  if (original.failure) return pairs.some(({ now }) => now?.passed) ? "improves" : "moves-on";
  const first = pairs.find(({ was }) => !was.holds);
  if (!first?.now) return "fails";
  const { was, is, now } = first;
  const raisesAnew = pairs.some((pair) => pair.now?.failure && !pair.check.failure);
  // Broken code raises too, so an expected error counts only once its whole check passes.
  if (!raisesAnew && (now.passed || (is?.holds && !was.expected.startsWith("raises ")))) return "improves";
  return was.actual.startsWith("raises ") && is?.actual.slice(0, 40) !== was.actual.slice(0, 40) && !raisesAnew
    ? "moves-on"
    : "fails";
}

/** Many edits make `method_missing` call itself, and Ruby would take most of a second to run out of stack. */
function withDepthLimit(source: string): string {
  const limit = "::Kernel.raise(::SystemStackError) if ::Kernel.caller_locations(300, 1)&.any?";
  return source.replace(/^ *def (self\.)?method_missing\([^()\n]*\)$/gm, (head) => `${head}; ${limit}`);
}
