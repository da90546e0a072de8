import { setTimeout as sleep } from "node:timers/promises";
import { limitError, type RateLimit } from "@/engine/accounts/rate-limits";
import type { Connection, Transaction } from "../database/connection";

interface Count {
  count: number;
  endsMs: number;
}

const BATCH_SIZE = 50;
const WRITE_TIMEOUT_MS = 250;
const SWEEP_EVERY_MS = 10 * 60_000;

/** Counts in the database, so that every server sees the same ones. */
export class RateLimiter {
  private readonly unsent = new Map<string, { count: number; sinceMs: number; stored: Count | null }>();
  private sweptMs = Date.now();

  constructor(private readonly connection: Connection) {}

  /** Counts one use, and throws if that exceeds the limit. */
  async consume(key: string, limit: RateLimit): Promise<void> {
    const stored = await this.add(key, limit, 1);
    if (stored.count > limit.max) throw limitError(limit, stored.endsMs);
  }

  /** Lets a read through uncounted if the count cannot be written soon, which is when a backup is needed most. */
  async consumeIfWritable(key: string, limit: RateLimit): Promise<void> {
    const stored = await Promise.race([this.add(key, limit, 1).catch(() => null), sleep(WRITE_TIMEOUT_MS, null)]);
    if (stored && stored.count > limit.max) throw limitError(limit, stored.endsMs);
  }

  /** For requests too frequent to count with a write each. Each server may let one batch too many through. */
  async consumeInBatches(key: string, limit: RateLimit): Promise<void> {
    const nowMs = Date.now();
    const previous = this.unsent.get(key);
    const batch =
      previous && nowMs - previous.sinceMs < limit.windowMs ? previous : { count: 0, sinceMs: nowMs, stored: null };
    this.unsent.set(key, batch);
    if (batch.stored && batch.stored.count >= limit.max && batch.stored.endsMs > nowMs)
      throw limitError(limit, batch.stored.endsMs);
    if (++batch.count < BATCH_SIZE) return;
    Object.assign(batch, { count: 0, sinceMs: nowMs });
    // Not awaited, so that reads keep working while the database cannot be written.
    void this.add(key, limit, BATCH_SIZE).then(
      (stored) => Object.assign(batch, { stored }),
      () => {},
    );
  }

  async isExceeded(key: string, { max }: RateLimit): Promise<boolean> {
    const where = { key, count: { gt: max }, endsMs: { gt: Date.now() } };
    return (await this.connection.db.rateCount.count({ where })) > 0;
  }

  async reset(keys: string[]): Promise<void> {
    await this.connection.db.rateCount.deleteMany({ where: { key: { in: keys } } });
  }

  /** A bare statement would hold a PostgreSQL connection throughout a restore, while `write` waits without one. */
  add(key: string, { windowMs }: RateLimit, count: number): Promise<Count> {
    return this.connection.write({ lock: `rate:${key}` }, async (db) => {
      const nowMs = Date.now();
      await this.sweep(db, nowMs);
      const [row] = await db.$queryRaw<Count[]>`
        INSERT INTO "RateCount" ("key", "count", "endsMs") VALUES (${key}, ${count}, ${nowMs + windowMs})
        ON CONFLICT ("key") DO UPDATE SET
          "count" = excluded."count" + CASE WHEN "RateCount"."endsMs" > ${nowMs} THEN "RateCount"."count" ELSE 0 END,
          "endsMs" = CASE WHEN "RateCount"."endsMs" > ${nowMs} THEN "RateCount"."endsMs" ELSE excluded."endsMs" END
        RETURNING "count", "endsMs"`;
      return { count: Number(row?.count), endsMs: Number(row?.endsMs) };
    });
  }

  private async sweep(db: Transaction, nowMs: number): Promise<void> {
    if (nowMs - this.sweptMs < SWEEP_EVERY_MS) return;
    this.sweptMs = nowMs;
    for (const [key, { sinceMs }] of this.unsent) if (nowMs - sinceMs > SWEEP_EVERY_MS) this.unsent.delete(key);
    await db.rateCount.deleteMany({ where: { endsMs: { lt: nowMs } } });
  }
}
