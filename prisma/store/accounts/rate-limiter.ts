import { setTimeout as sleep } from "node:timers/promises";
import { RequestError } from "@/engine/request-error";
import { formatDuration } from "@/engine/review/schedule";
import type { Connection, Transaction } from "../database/connection";

export interface RateLimit {
  max: number;
  windowMs: number;
  /** What is counted, in the plural. */
  what: string;
}

const MINUTE_MS = 60_000;

export const RATE_LIMITS = {
  requests: { max: 1200, windowMs: MINUTE_MS, what: "requests" },
  costly: { max: 60, windowMs: 10 * MINUTE_MS, what: "imports, exports and downloads" },
  /** A whole school may share one address. */
  visitors: { max: 6000, windowMs: MINUTE_MS, what: "visits to the sign-in page from this network" },
  guesses: { max: 10, windowMs: 5 * MINUTE_MS, what: "wrong passwords for this username" },
  guessesFromAnywhere: { max: 100, windowMs: 60 * MINUTE_MS, what: "wrong passwords for this username" },
  /** Past this nobody is refused, but each username at that address gets `guessesWhenSuspect`. */
  failuresPerAddress: { max: 200, windowMs: 5 * MINUTE_MS, what: "wrong passwords" },
  guessesWhenSuspect: { max: 2, windowMs: 5 * MINUTE_MS, what: "wrong passwords for this username" },
} satisfies Record<string, RateLimit>;

interface Count {
  count: number;
  endsMs: number;
}

const BATCH = 50;
const WRITE_TIMEOUT_MS = 250;
const SWEEP_EVERY_MS = 10 * MINUTE_MS;

function limitError({ max, windowMs, what }: RateLimit, { endsMs }: Count): RequestError {
  const wait = formatDuration(Math.max(endsMs - Date.now(), MINUTE_MS));
  return new RequestError(
    `Too many ${what}: the limit is ${max.toLocaleString("en")} in ${formatDuration(windowMs)}. Try again in ${wait}.`,
    429,
  );
}

/** Counts in the database, so that every server sees the same ones. */
export class RateLimiter {
  private readonly unsent = new Map<string, { count: number; sinceMs: number; stored: Count | null }>();
  private sweptMs = Date.now();

  constructor(private readonly connection: Connection) {}

  /** Counts one, and throws if that is too many. */
  async consume(key: string, rate: RateLimit): Promise<void> {
    const stored = await this.add(key, rate, 1);
    if (stored.count > rate.max) throw limitError(rate, stored);
  }

  /** For a read, which goes on uncounted if the count cannot be written soon: a backup is most wanted just then. */
  async consumeIfWritable(key: string, rate: RateLimit): Promise<void> {
    const stored = await Promise.race([this.add(key, rate, 1).catch(() => null), sleep(WRITE_TIMEOUT_MS, null)]);
    if (stored && stored.count > rate.max) throw limitError(rate, stored);
  }

  /** For what is too frequent to write down each time. Each server may let one batch too many through. */
  async consumeInBatches(key: string, rate: RateLimit): Promise<void> {
    const nowMs = Date.now();
    const known = this.unsent.get(key);
    const batch = known && nowMs - known.sinceMs < rate.windowMs ? known : { count: 0, sinceMs: nowMs, stored: null };
    this.unsent.set(key, batch);
    if (batch.stored && batch.stored.count >= rate.max && batch.stored.endsMs > nowMs)
      throw limitError(rate, batch.stored);
    if (++batch.count < BATCH) return;
    Object.assign(batch, { count: 0, sinceMs: nowMs });
    // While nothing can be written, reading must go on.
    void this.add(key, rate, BATCH).then(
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

  /** A lone statement would hold a connection of PostgreSQL's all through a restore, where `write` waits without one. */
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
