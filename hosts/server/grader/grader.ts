import { setTimeout as sleep } from "node:timers/promises";
import { gradeSubmission } from "@/engine/course/submission";
import type { Verdict } from "@/engine/grading/verdict";
import type { Library } from "@/engine/library/library";
import type { Ruby } from "@/engine/ruby/hosts/runner";
import { LESSON_LIMITS } from "@/engine/ruby/limits";
import type { GradingQueue, QueuedAttempt, Stage } from "@/prisma/store/classes/grading-queue";
import { GradingPolicy, type Lane } from "./grading-policy";
import { TimeSlice } from "./time-slice";

const LANES = {
  quick: { stage: "waiting", seconds: 1, count: 2, pool: "foreground" },
  suspect: { stage: "waiting", seconds: 1, count: 1, pool: "background" },
  slow: { stage: "slow", seconds: LESSON_LIMITS.seconds, count: 1, pool: "background" },
} as const;

/** Stopping a run ends its worker, so quick answers have workers that runaways seldom reach. */
export const GRADING_WORKERS = { foreground: LANES.quick.count, background: LANES.suspect.count + LANES.slow.count };

const LEASE_MARGIN_MS = 5000;
const POLL_MS = 1000;

/** Gives stored attempts the server's verdict. Learners take turns, one attempt each, whatever their backlog. */
export class Grader {
  private readonly stopping = new AbortController();
  private wakeUp = new AbortController();
  private lanes: Promise<void>[] = [];
  private readonly quickTurns: string[] = [];
  private quickRuns = 0;
  private hasNewAttempts = false;
  private readonly policy = new GradingPolicy();

  constructor(
    private readonly queue: GradingQueue,
    private readonly library: Library,
    private readonly pools: Record<keyof typeof GRADING_WORKERS, Ruby>,
  ) {}

  /** Starts the lanes, or tells them that there are new attempts. */
  wake(): void {
    this.hasNewAttempts = true;
    this.wakeLanes();
    if (this.lanes.length > 0) return;
    this.lanes = (Object.keys(LANES) as Lane[]).flatMap((lane) =>
      Array.from({ length: LANES[lane].count }, () => this.work(lane)),
    );
  }

  /** Attempts that are being graded go back into the queue. */
  async stop(): Promise<void> {
    this.stopping.abort();
    this.wakeUp.abort();
    await Promise.all(this.lanes);
  }

  private wakeLanes(): void {
    this.wakeUp.abort();
    this.wakeUp = new AbortController();
  }

  private async work(lane: Lane): Promise<void> {
    let isFailing = false;
    while (!this.stopping.signal.aborted) {
      const { signal } = this.wakeUp;
      try {
        const userId = await (lane === "quick" ? this.nextInTurn() : this.eligible(lane).then(([first]) => first));
        if (userId !== undefined) await this.gradeOldest(lane, userId);
        isFailing = false;
        if (userId !== undefined) continue;
      } catch (error) {
        if (!isFailing) console.error(`Grading is paused, and will resume by itself: ${error}`);
        isFailing = true;
      }
      const canWake = lane !== "slow" && !isFailing;
      await sleep(POLL_MS, null, { signal: canWake ? signal : this.stopping.signal }).catch(() => {});
    }
  }

  private async eligible(lane: Lane): Promise<string[]> {
    if (!this.policy.isOpen(lane)) return [];
    return this.policy.eligible(lane, await this.queue.waitingUsers(LANES[lane].stage), Date.now());
  }

  private async nextInTurn(): Promise<string | undefined> {
    if (this.quickTurns.length === 0) {
      this.hasNewAttempts = false;
      const waiting = await this.eligible("quick");
      // The other quick lane may have refilled the list meanwhile.
      if (this.quickTurns.length === 0) this.quickTurns.push(...waiting);
    }
    return this.quickTurns.shift();
  }

  private async gradeOldest(lane: Lane, userId: string): Promise<void> {
    const { stage, seconds } = LANES[lane];
    const attempt = await this.queue.lease(stage, userId, seconds * 1000 + LEASE_MARGIN_MS);
    if (!attempt) return;
    const outcome = await this.grade(lane, attempt);
    await this.queue.settle(attempt, outcome);
    // This attempt, or its author's next, may now be another lane's.
    if (lane !== "quick" || outcome === "waiting" || outcome === "slow") this.wakeLanes();
  }

  private isQuickLaneWanted(): boolean {
    return this.quickRuns === LANES.quick.count && (this.hasNewAttempts || this.quickTurns.length > 0);
  }

  private async grade(lane: Lane, attempt: QueuedAttempt): Promise<Verdict | Stage | "unknown"> {
    const lessons = (await this.library.load()).courses.find(({ id }) => id === attempt.courseId)?.lessons;
    const exercise = lessons?.flatMap(({ exercises }) => exercises).find(({ id }) => id === attempt.exerciseId);
    if (!exercise) return "unknown";

    const { stage, seconds, pool } = LANES[lane];
    const slice = new TimeSlice(this.pools[pool], {
      sliceMs: this.policy.sliceMs(lane, attempt.userId, exercise),
      seconds,
      signal: this.stopping.signal,
      shouldYield: () => lane === "suspect" || (lane === "quick" && this.isQuickLaneWanted()),
    });
    if (lane === "quick") this.quickRuns++;
    const verdict = await gradeSubmission(slice, exercise, attempt, () => this.library.answerKey(exercise)).finally(
      () => {
        if (lane === "quick") this.quickRuns--;
      },
    );

    this.policy.record(lane, attempt.userId, slice, Date.now());
    if (verdict.passed) this.policy.recordPass(exercise, slice.usedMs);
    if (this.stopping.signal.aborted) return stage;
    if (slice.outcome === "finished" || lane === "slow") return verdict;
    return lane === "quick" && slice.outcome === "stopped" ? "waiting" : "slow";
  }
}
