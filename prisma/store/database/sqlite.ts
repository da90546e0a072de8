import type { Client, Config } from "@libsql/client";
import { Sqlite3Client } from "@libsql/client/sqlite3";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import type { SqlDriverAdapter } from "@prisma/driver-adapter-utils";
import type Libsql from "libsql";
import { PrismaClient } from "../../generated/sqlite/client";
import { type Connection, type QueryResult, transactionLimits } from "./connection";
import { connectSqlite, openSqliteDriver } from "./libsql";
import { retryWhileLocked } from "./locks";
import { ERROR_OPTIONS, withRecentErrors } from "./recent-errors";
import { SQLITE_CONNECTION_INFO } from "./sqlite-driver";
import { StatementCache } from "./statement-cache";

type Execute = (query: { sql: string; args: unknown[] }) => Promise<QueryResult>;

/** What Prisma's adapter calls of libsql's. */
interface Transaction {
  execute: Execute;
  commit(): Promise<void>;
  rollback(): Promise<void>;
}

export async function openSqlite(file: string): Promise<Connection> {
  const db = new PrismaClient({ adapter: new OneConnectionAdapter(file), ...ERROR_OPTIONS });
  return withRecentErrors(db, {
    dialect: "sqlite",
    db,
    // SQLite has one writer at a time, so no other lock is needed. A long write keeps retrying after the adapter has
    // timed out.
    write: ({ isLong }, work) => retryWhileLocked(() => db.$transaction(work, transactionLimits(isLong)), isLong),
    isReadOnly: async () => false,
    openDriver: async () => openSqliteDriver(file),
    close: () => db.$disconnect(),
  });
}

/**
 * libsql opens a connection for each transaction, never closes it, and loses the pragmas.
 * This keeps to one connection. It is safe because Prisma's adapter holds a lock for the
 * length of a transaction, so the adapter's version is pinned and sqlite.test.ts watches it.
 */
export class OneConnectionAdapter extends PrismaLibSql {
  private readonly client: Client;

  constructor(file: string) {
    super({ url: ":memory:" });
    const database = connectSqlite(file);
    // SQLite's own wait for a lock blocks the whole thread.
    database.exec("PRAGMA busy_timeout = 0");
    const statements = new StatementCache(database);
    const execute: Execute = async ({ sql, args }) => statements.query(sql, args);
    const begin = (): Promise<Transaction> => beginOn(database, execute);
    // A write outside a transaction takes the lock in the same way.
    const executeAlone: Execute = async (query) => {
      if (!/^\s*(INSERT|UPDATE|DELETE)\b/i.test(query.sql)) return execute(query);
      const transaction = await begin();
      const result = await execute(query).catch(async (error: unknown) => {
        await transaction.rollback();
        throw error;
      });
      await transaction.commit();
      return result;
    };
    this.client = Object.assign(new Sqlite3Client(file, {}, database, "number"), {
      execute: executeAlone,
      transaction: begin,
    });
  }

  override createClient(_config: Config): Client {
    return this.client;
  }

  override async connect(): Promise<SqlDriverAdapter> {
    const adapter = await super.connect();
    // Every query takes the adapter's lock, so SQLite's must be waited for outside it, or reads would wait too.
    const retrying = <Args extends unknown[], Result>(method: (...args: Args) => Promise<Result>) => {
      return (...args: Args) => retryWhileLocked(() => method.apply(adapter, args));
    };
    return Object.assign(adapter, {
      queryRaw: retrying(adapter.queryRaw),
      executeRaw: retrying(adapter.executeRaw),
      startTransaction: retrying(adapter.startTransaction),
      getConnectionInfo: () => SQLITE_CONNECTION_INFO,
    });
  }
}

async function beginOn(database: Libsql.Database, execute: Execute): Promise<Transaction> {
  // Not as a prepared statement, which would stay open after SQLITE_BUSY, and block every commit until it is
  // collected.
  database.exec("BEGIN IMMEDIATE");
  const rollback = async (): Promise<void> => {
    // SQLite has already rolled back after some errors, such as a full disk.
    if (database.inTransaction) database.exec("ROLLBACK");
  };
  const commit = async (): Promise<void> => {
    try {
      database.exec("COMMIT");
    } finally {
      await rollback();
    }
  };
  return { execute, commit, rollback };
}
