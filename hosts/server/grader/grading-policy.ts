import type { Exercise } from "@/engine/course/model";
import { LruCache } from "@/engine/lru-cache";
import type { TimeSlice } from "./time-slice";

/**
 * - `quick` is for learners with no strikes. An answer that overruns its time slice yields to those that wait.
 * - `suspect` is for learners with strikes. An answer gets only its slice, which is longer at the first strike.
 * - `slow` gives the full limit to each answer that the other lanes could not finish.
 */
export type Lane = "quick" | "suspect" | "slow";

interface History {
  /** One more for an answer that is cut short, and one fewer for one that ends soon. */
  strikes: number;
  /** The time taken by all of a learner's overruns. */
  overrunMs: number;
}

const MIN_SLICE_MS = 60;
/** Only a run that ends sooner than this counts as quick, however busy the machine is. */
const FIRST_STRIKE_SLICE_MS = 500;
const PEAK_DECAY = 0.9;
const MAX_STRIKES = 3;
/** While runaways spin on every core, each step of a quick answer waits for the scheduler, whatever its priority. */
const COOLDOWN_MS = 800;
const REMEMBERED_LEARNERS = 10_000;

/** Decides who is graded in which lane, and for how long, from how their answers have run on this server. */
export class GradingPolicy {
  private readonly histories = new LruCache<History>(REMEMBERED_LEARNERS);
  private readonly suspects = new Set<string>();
  private readonly fastestPassMs = new WeakMap<Exercise, number>();
  /** The longest of the latest quick runs. It follows the machine's load. */
  private peakMs = 0;
  private cooldownEndsMs = 0;

  /** False if the lane could serve nobody, whoever is waiting. */
  isOpen(lane: Lane): boolean {
    return lane !== "suspect" || this.suspects.size > 0;
  }

  /** Those of the waiting learners that a lane may serve now, in the order to serve them. */
  eligible(lane: Lane, waiting: string[], nowMs: number): string[] {
    const admits = ({ strikes }: History): boolean => {
      if (lane === "suspect") return strikes === 1 || (strikes > 1 && nowMs >= this.cooldownEndsMs);
      return lane === "slow" || strikes === 0;
    };
    const admitted = waiting.filter((userId) => admits(this.historyOf(userId)));
    if (lane === "quick") return admitted;
    // So one slow answer waits for the run that has begun, and not for a round of everybody's endless loops.
    return admitted.sort((a, b) => this.historyOf(a).overrunMs - this.historyOf(b).overrunMs);
  }

  sliceMs(lane: Lane, userId: string, exercise: Exercise): number {
    const isRepeated = this.historyOf(userId).strikes > 1;
    const isShort = lane === "quick" || (lane === "suspect" && isRepeated);
    return Math.max(
      isShort ? MIN_SLICE_MS : FIRST_STRIKE_SLICE_MS,
      2 * this.peakMs,
      3 * (this.fastestPassMs.get(exercise) ?? 0),
    );
  }

  record(lane: Lane, userId: string, run: Pick<TimeSlice, "outcome" | "hasOverrun" | "usedMs">, nowMs: number): void {
    let { strikes, overrunMs } = this.historyOf(userId);
    if (run.hasOverrun) overrunMs += run.usedMs;
    if (run.outcome === "finished") {
      if (!run.hasOverrun) strikes = Math.max(strikes - 1, 0);
      if (run.usedMs < FIRST_STRIKE_SLICE_MS) this.peakMs = Math.max(run.usedMs, this.peakMs * PEAK_DECAY);
    } else if (lane !== "slow") {
      // An attempt in the slow lane has had its strike, and its author may have fixed the loop since.
      strikes = Math.min(strikes + 1, MAX_STRIKES);
      if (lane === "suspect") this.cooldownEndsMs = nowMs + COOLDOWN_MS;
    }
    this.histories.set(userId, { strikes, overrunMs });
    if (strikes > 0) this.suspects.add(userId);
    else this.suspects.delete(userId);
  }

  recordPass(exercise: Exercise, usedMs: number): void {
    this.fastestPassMs.set(exercise, Math.min(this.fastestPassMs.get(exercise) ?? Infinity, usedMs));
  }

  private historyOf(userId: string): History {
    return this.histories.get(userId) ?? { strikes: 0, overrunMs: 0 };
  }
}
