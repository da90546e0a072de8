import { createHash } from "node:crypto";
import { PrismaPg } from "@prisma/adapter-pg";
import type { ClientConfig } from "pg";
import { PrismaClient } from "../../generated/postgresql/client";
import { type Connection, type Database, transactionLimits } from "./connection";
import { LockBusyError, retryWhileLocked } from "./locks";
import { openPostgresqlDriver, WHOLE_DATABASE_LOCK } from "./postgresql-driver";
import { openPool } from "./postgresql-pool";
import { ERROR_OPTIONS, withRecentErrors } from "./recent-errors";

export function openPostgresql(url: string, settings: ClientConfig, schema: string): Connection {
  const { pool, isReadOnly } = openPool(url, settings);
  const adapter = new PrismaPg(pool, { schema, disposeExternalPool: true });
  const client = new PrismaClient({ adapter, ...ERROR_OPTIONS });
  // Both clients are generated from the same models.
  const db = client as unknown as Database;
  return withRecentErrors(client, {
    dialect: "postgresql",
    db,
    write({ lock, isLong }, work) {
      const key = createHash("sha256").update(`${schema}/${lock}`).digest().readBigInt64BE();
      const limits = transactionLimits(isLong);
      return retryWhileLocked(
        () =>
          db.$transaction(async (transaction) => {
            // The timeout frees the locks of a server that has vanished without closing its connections.
            const [row] = await transaction.$queryRaw<{ isFree: boolean }[]>`
              SELECT pg_try_advisory_xact_lock_shared(${WHOLE_DATABASE_LOCK}::bigint) AND pg_try_advisory_xact_lock(${key}::bigint) AS "isFree",
                set_config('idle_in_transaction_session_timeout', ${isLong ? "10min" : "30s"}, true)`;
            if (!row?.isFree) throw new LockBusyError();
            return work(transaction);
          }, limits),
        isLong,
      );
    },
    isReadOnly,
    openDriver: () => openPostgresqlDriver(url),
    close: () => db.$disconnect(),
  });
}
