import type { Client, InStatement } from "@libsql/client";
import { PrismaLibSql } from "@prisma/adapter-libsql/web";
import type { SqlDriverAdapter } from "@prisma/driver-adapter-utils";
import type { Sqlite } from "@/engine/platform";
import { PrismaClient } from "../../generated/browser/client";
import { type Connection, type Database, type Driver, type QueryResult, transactionLimits } from "./connection";
import { SQLITE_CONNECTION_INFO, sqliteDriver } from "./sqlite-driver";

export interface QueryingSqlite extends Sqlite {
  query(sql: string, values: unknown[]): QueryResult;
}

export interface BrowserConnection {
  /** A view of the connection whose writes and driver fail, and so roll back, once the signal aborts. */
  cancelledBy(signal?: AbortSignal): Connection;
  close(): Promise<void>;
}

/** A browser has one connection. A transaction or a driver has it to itself, and everything else waits its turn. */
export function openBrowserConnection(sqlite: QueryingSqlite): BrowserConnection {
  sqlite.exec("PRAGMA foreign_keys = ON");
  let lastTurn = Promise.resolve();
  /** Resolves to the function that ends the turn. */
  const takeTurn = (): Promise<() => void> =>
    new Promise((start) => {
      lastTurn = lastTurn.then(() => new Promise(start));
    });
  let transactionSignal: AbortSignal | undefined;

  const execute = ({ sql, args }: Exclude<InStatement, string>): QueryResult => sqlite.query(sql, args as unknown[]);
  const client = {
    execute: async (statement: Exclude<InStatement, string>) => {
      const endTurn = await takeTurn();
      try {
        return execute(statement);
      } finally {
        endTurn();
      }
    },
    async transaction() {
      const endTurn = await takeTurn();
      const end = async (sql?: string): Promise<void> => {
        try {
          if (sql) sqlite.exec(sql);
        } finally {
          transactionSignal = undefined;
          endTurn();
          // SQLite has already rolled back after some errors, such as full storage.
          if (sqlite.inTransaction) sqlite.exec("ROLLBACK");
        }
      };
      try {
        sqlite.exec("BEGIN");
      } catch (error) {
        await end();
        throw error;
      }
      return {
        async execute(statement: Exclude<InStatement, string>) {
          transactionSignal?.throwIfAborted();
          // Otherwise the statements that follow such an error would each be committed.
          if (!sqlite.inTransaction) throw new Error("SQLITE_IOERR: the transaction was rolled back");
          return execute(statement);
        },
        commit: () => end("COMMIT"),
        rollback: () => end(),
      };
    },
    close() {},
  };
  // The clients are generated from the same models, and differ only in their runtime.
  const db = new PrismaClient({ adapter: new BrowserAdapter(client as unknown as Client) }) as unknown as Database;

  async function openDriver(signal?: AbortSignal): Promise<Driver> {
    const endTurn = await takeTurn();
    return sqliteDriver({
      get inTransaction() {
        return sqlite.inTransaction;
      },
      exec: sqlite.exec,
      prepare(sql) {
        signal?.throwIfAborted();
        return sqlite.prepare(sql);
      },
      close: endTurn,
    });
  }

  async function close(): Promise<void> {
    await db.$disconnect();
    (await takeTurn())();
    sqlite.close();
  }

  return {
    close,
    cancelledBy: (signal) => ({
      dialect: "sqlite",
      db,
      write: ({ isLong }, work) =>
        db.$transaction(
          async (transaction) => {
            transactionSignal = signal;
            const result = await work(transaction);
            signal?.throwIfAborted();
            return result;
          },
          // No other process can hold the database, so whatever this waits for is sure to end.
          { ...transactionLimits(isLong), maxWait: transactionLimits(true).timeout },
        ),
      recentError: () => null,
      isReadOnly: async () => false,
      openDriver: () => openDriver(signal),
      close,
    }),
  };
}

class BrowserAdapter extends PrismaLibSql {
  constructor(private readonly client: Client) {
    super({ url: ":memory:" });
  }

  override createClient(): Client {
    return this.client;
  }

  override async connect(): Promise<SqlDriverAdapter> {
    return Object.assign(await super.connect(), { getConnectionInfo: () => SQLITE_CONNECTION_INFO });
  }
}
