import { gradeCode } from "../grading/code";
import type { Task } from "../grading/task";
import type { Verdict } from "../grading/verdict";
import type { Ruby } from "../ruby/hosts/runner";

/** A run that reaches its time limit also costs a new worker, so few are allowed. */
export const EXPERIMENT_LIMITS = { runs: 120, secondsEach: 1, timeouts: 3, totalMs: 4000 };

/** `improves`: more comparisons hold, none is lost, and nothing raises that did not raise before. */
export type Outcome = { kind: "passes" } | { kind: "improves"; gained: number } | { kind: "fails" };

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
    const verdict = await gradeCode(this.ruby, this.task, source, { seconds: this.seconds });
    if (hitLimit(verdict)) this.timeouts++;
    else this.slowestMs = Math.max(this.slowestMs ?? 0, performance.now() - start);
    const outcome = compare(this.original, verdict);
    this.outcomes.set(source, outcome);
    return outcome;
  }
}

function compare(original: Verdict, edited: Verdict): Outcome {
  if (edited.passed) return { kind: "passes" };
  if (edited.failure) return { kind: "fails" };
  let gained = 0;
  for (const [checkIndex, check] of original.checks.entries()) {
    const now = edited.checks[checkIndex];
    if (!now || (check.passed && !now.passed)) return { kind: "fails" };
    if (now.failure && !check.failure && !original.failure) return { kind: "fails" };
    for (const [index, { holds, expected }] of check.comparisons.entries()) {
      const holdsNow = now.passed || now.comparisons[index]?.holds;
      if (holds && !holdsNow) return { kind: "fails" };
      // Broken code raises too, so an expected error counts only once its whole check passes.
      if (!holds && holdsNow && (now.passed || !expected.startsWith("raises "))) gained++;
    }
  }
  return gained > 0 ? { kind: "improves", gained } : { kind: "fails" };
}
