import { setTimeout as sleep } from "node:timers/promises";
import type { Library } from "@/engine/course/library";
import type { Exercise } from "@/engine/course/model";
import { gradeSubmission } from "@/engine/grading/submission";
import type { Verdict } from "@/engine/grading/verdict";
import { Recent } from "@/engine/recent";
import type { Ruby } from "@/engine/ruby/hosts/runner";
import { LESSON_LIMITS } from "@/engine/ruby/limits";
import type { GradingQueue, QueuedAttempt, Stage } from "@/prisma/store/classes/grading-queue";
import { TimeSlice } from "./time-slice";

/**
 * - `quick` is for learners with no strikes. An answer that overruns its time slice gives way to those that wait.
 * - `suspect` is for learners with strikes. From the second strike, an answer gets only its slice here.
 * - `slow` gives the full limit to each answer that the other lanes could not finish.
 */
const LANES = {
  quick: { stage: "waiting", seconds: 1, count: 2, pool: "foreground" },
  suspect: { stage: "waiting", seconds: 1, count: 1, pool: "background" },
  slow: { stage: "slow", seconds: LESSON_LIMITS.seconds, count: 1, pool: "background" },
} as const;

type Lane = keyof typeof LANES;

interface History {
  /** One more for an answer that is cut short, and one fewer for one that keeps to its slice. */
  strikes: number;
  /** The time taken by all of a learner's overruns. */
  overrunMs: number;
}

/** Stopping a run ends its worker, so quick answers have workers that runaways seldom reach. */
export const GRADING_WORKERS = { foreground: LANES.quick.count, background: LANES.suspect.count + LANES.slow.count };

const MIN_SLICE_MS = 60;
/** An exercise whose checks take long gets this many times its fastest pass. */
const SLICE_FACTOR = 3;
const MAX_STRIKES = 3;
/** While runaways spin on every core, each step of a quick answer waits for the scheduler, whatever its priority. */
const SUSPECT_REST_MS = 800;
const REMEMBERED_LEARNERS = 10_000;
const LEASE_MARGIN_MS = 5000;
const LOOK_EVERY_MS = 1000;

/** Gives stored attempts the server's verdict. Learners take turns, one attempt each, whatever their backlog. */
export class Grader {
  private readonly stopping = new AbortController();
  private alarm = new AbortController();
  private lanes: Promise<void>[] = [];
  private readonly quickTurns: string[] = [];
  private quickRuns = 0;
  private hasNewAttempts = false;
  private readonly histories = new Recent<History>(REMEMBERED_LEARNERS);
  private readonly fastestPassMs = new WeakMap<Exercise, number>();

  constructor(
    private readonly queue: GradingQueue,
    private readonly library: Library,
    private readonly pools: Record<keyof typeof GRADING_WORKERS, Ruby>,
  ) {}

  /** Starts it, or tells it that there is more to grade. */
  wake(): void {
    this.hasNewAttempts = true;
    this.ring();
    if (this.lanes.length > 0) return;
    this.lanes = (Object.keys(LANES) as Lane[]).flatMap((lane) =>
      Array.from({ length: LANES[lane].count }, () => this.work(lane)),
    );
  }

  /** What is being graded goes back into the queue. */
  async stop(): Promise<void> {
    this.stopping.abort();
    this.alarm.abort();
    await Promise.all(this.lanes);
  }

  private ring(): void {
    this.alarm.abort();
    this.alarm = new AbortController();
  }

  private async work(lane: Lane): Promise<void> {
    let isFailing = false;
    while (!this.stopping.signal.aborted) {
      const { signal } = this.alarm;
      try {
        const userId = await (lane === "quick" ? this.nextInTurn() : this.leastOverrun(lane));
        if (userId !== undefined) await this.gradeOldest(lane, userId);
        isFailing = false;
        if (userId !== undefined) continue;
      } catch (error) {
        if (!isFailing) console.error(`Grading is paused, and will go on by itself: ${error}`);
        isFailing = true;
      }
      const isPrompt = lane !== "slow" && !isFailing;
      await sleep(LOOK_EVERY_MS, null, { signal: isPrompt ? signal : this.stopping.signal }).catch(() => {});
    }
  }

  private historyOf(userId: string): History {
    return this.histories.get(userId) ?? { strikes: 0, overrunMs: 0 };
  }

  private async nextInTurn(): Promise<string | undefined> {
    if (this.quickTurns.length === 0) {
      this.hasNewAttempts = false;
      const waiting = await this.queue.waitingUsers("waiting");
      const isDue = (userId: string): boolean =>
        this.historyOf(userId).strikes === 0 && !this.quickTurns.includes(userId);
      this.quickTurns.push(...waiting.filter(isDue));
    }
    return this.quickTurns.shift();
  }

  /** So one slow answer waits for the run that has begun, and not for a round of everybody's endless loops. */
  private async leastOverrun(lane: Lane): Promise<string | undefined> {
    return (await this.queue.waitingUsers(LANES[lane].stage))
      .filter((userId) => lane === "slow" || this.historyOf(userId).strikes > 0)
      .sort((a, b) => this.historyOf(a).overrunMs - this.historyOf(b).overrunMs)[0];
  }

  private async gradeOldest(lane: Lane, userId: string): Promise<void> {
    const { stage, seconds } = LANES[lane];
    const attempt = await this.queue.take(stage, userId, seconds * 1000 + LEASE_MARGIN_MS);
    if (!attempt) return;
    const { strikes } = this.historyOf(userId);
    const outcome = await this.judge(lane, attempt);
    await this.queue.settle(attempt, outcome);
    // Their next attempt may now be another lane's.
    if (strikes !== this.historyOf(userId).strikes) this.ring();
    if (lane === "suspect" && outcome === "slow")
      await sleep(SUSPECT_REST_MS, null, { signal: this.stopping.signal }).catch(() => {});
  }

  private isQuickLaneWanted(): boolean {
    return this.quickRuns === LANES.quick.count && (this.hasNewAttempts || this.quickTurns.length > 0);
  }

  private async judge(lane: Lane, attempt: QueuedAttempt): Promise<Verdict | Stage | "unknown"> {
    const lessons = (await this.library.look()).courses.find(({ id }) => id === attempt.courseId)?.lessons;
    const exercise = lessons?.flatMap(({ exercises }) => exercises).find(({ id }) => id === attempt.exerciseId);
    if (!exercise) return "unknown";

    const { stage, seconds, pool } = LANES[lane];
    const fastestMs = this.fastestPassMs.get(exercise);
    const slice = new TimeSlice(this.pools[pool], {
      sliceMs: Math.max(MIN_SLICE_MS, SLICE_FACTOR * (fastestMs ?? 0)),
      seconds,
      signal: this.stopping.signal,
      mustGiveWay: () =>
        lane === "quick" ? this.isQuickLaneWanted() : lane === "suspect" && this.historyOf(attempt.userId).strikes > 1,
    });
    if (lane === "quick") this.quickRuns++;
    const verdict = await gradeSubmission(slice, exercise, attempt, () => this.library.answerKey(exercise)).finally(
      () => {
        if (lane === "quick") this.quickRuns--;
      },
    );

    this.remember(attempt.userId, lane, slice);
    if (verdict.passed) this.fastestPassMs.set(exercise, Math.min(fastestMs ?? Infinity, slice.usedMs));
    if (this.stopping.signal.aborted) return stage;
    if (slice.outcome === "finished" || lane === "slow") return verdict;
    return lane === "quick" && slice.outcome === "stopped" ? "waiting" : "slow";
  }

  private remember(userId: string, lane: Lane, { outcome, hasOverrun, usedMs }: TimeSlice): void {
    let { strikes, overrunMs } = this.historyOf(userId);
    if (hasOverrun) overrunMs += usedMs;
    // An attempt in the slow lane has had its strike, and its author may have fixed the loop since.
    if (lane !== "slow" && outcome !== "finished") strikes = Math.min(strikes + 1, MAX_STRIKES);
    if (lane !== "slow" && !hasOverrun) strikes = Math.max(strikes - 1, 0);
    this.histories.set(userId, { strikes, overrunMs });
  }
}
