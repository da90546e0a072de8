import pg from "pg";
import { connectPostgresql, isReadOnly } from "./postgresql-connect";

const CONNECTIONS = 10;
const QUERY_TIMEOUT_MS = 300_000;
const READ_ONLY_STATE = "25006";

interface PostgresqlPool {
  pool: pg.Pool;
  isReadOnly(): Promise<boolean>;
}

/**
 * Connects with the `settings` that worked. When they stop working, it tries the hosts and TLS modes of `url` again.
 */
export function openPool(url: string, settings: pg.ClientConfig): PostgresqlPool {
  let current = settings;
  let isSearching = false;
  async function rediscover(): Promise<void> {
    if (isSearching) return;
    isSearching = true;
    // If nothing works, the query that failed reports it.
    const found = await connectPostgresql(url).catch(() => null);
    current = found?.settings ?? current;
    isSearching = false;
    await found?.client.end();
  }

  // A session stays read-only after a failover has moved on, or the setting has been lifted, so it is not used again.
  const readOnly = new WeakSet<pg.ClientBase>();
  class Client extends pg.Client {
    constructor() {
      super({ ...current, query_timeout: QUERY_TIMEOUT_MS });
      // The running query, or the next, fails with it too.
      this.on("error", () => {});
      let hasConnected = false;
      this.once("connect", () => {
        hasConnected = true;
      });
      this.once("end", () => (!hasConnected || readOnly.has(this)) && rediscover());
      this.connection.on(
        "errorMessage",
        ({ code }: pg.DatabaseError) => code === READ_ONLY_STATE && readOnly.add(this),
      );
    }
  }
  const pool = new pg.Pool({ Client, max: CONNECTIONS, connectionTimeoutMillis: settings.connectionTimeoutMillis });
  pool.on("release", (_error, client) => readOnly.has(client) && void client.end());
  // An idle connection that breaks is dropped by the pool, and is no reason to end the process.
  pool.on("error", () => {});

  return {
    pool,
    async isReadOnly() {
      const client = await pool.connect();
      try {
        if (await isReadOnly(client)) readOnly.add(client);
        return readOnly.has(client);
      } finally {
        client.release();
      }
    },
  };
}
