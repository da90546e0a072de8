import { createHash } from "node:crypto";
import { describeFailure } from "@/engine/grading/describe";
import { resultsOf } from "@/engine/grading/results";
import type { Verdict } from "@/engine/grading/verdict";
import { storable } from "@/engine/input";
import type { Attempt } from "../../generated/sqlite/client";
import type { Database } from "../database/connection";

export type Stage = "waiting" | "slow";
export type QueuedAttempt = Pick<
  Attempt,
  "userId" | "id" | "courseId" | "exerciseId" | "answer" | "variant" | "grading"
>;

const MAX_FAILURE_CHARACTERS = 1000;

export const failureKeyOf = (results: string): string =>
  createHash("sha256").update(results).digest("base64url").slice(0, 22);

/** The attempts that the server has not graded yet. The rows are the queue, so a crash loses none. */
export class GradingQueue {
  constructor(private readonly db: Database) {}

  /** The users who have a queued attempt and no leased one, the longest wait first. */
  async waitingUsers(grading: Stage): Promise<string[]> {
    const rows = await this.db.$queryRaw<{ userId: string }[]>`
      SELECT "userId" FROM "Attempt" WHERE "grading" = ${grading}
      GROUP BY "userId" HAVING MAX("leaseMs") <= ${Date.now()} ORDER BY MIN("receivedMs")`;
    return rows.map(({ userId }) => userId);
  }

  /** Null if another server leased the attempt first. If this server dies, the lease expires after `durationMs`. */
  async lease(grading: Stage, userId: string, durationMs: number): Promise<QueuedAttempt | null> {
    const nowMs = Date.now();
    const [leased] = await this.db.$queryRaw<QueuedAttempt[]>`
      UPDATE "Attempt" SET "leaseMs" = ${nowMs + durationMs}
      WHERE "userId" = ${userId} AND "grading" = ${grading} AND "leaseMs" <= ${nowMs} AND "id" = (
        SELECT "id" FROM "Attempt" WHERE "grading" = ${grading} AND "userId" = ${userId}
        ORDER BY "isMerged", "receivedMs" LIMIT 1)
      RETURNING "userId", "id", "courseId", "exerciseId", "answer", "variant", "grading"`;
    // SQLite's integers come as bigints.
    return leased ? { ...leased, variant: Number(leased.variant) } : null;
  }

  async settle({ userId, id, grading }: QueuedAttempt, outcome: Verdict | Stage | "unknown"): Promise<void> {
    const data = typeof outcome === "string" ? { grading: outcome } : columnsOf(outcome);
    await this.db.attempt.updateMany({ where: { userId, id, grading }, data: { ...data, leaseMs: 0 } });
  }
}

function columnsOf(verdict: Verdict): Partial<Pick<Attempt, "grading" | "failureKey" | "failure">> {
  if (verdict.passed) return { grading: "passed" };
  return {
    grading: "failed",
    failureKey: failureKeyOf(resultsOf(verdict)),
    failure: storable(describeFailure(verdict).slice(0, MAX_FAILURE_CHARACTERS)),
  };
}
