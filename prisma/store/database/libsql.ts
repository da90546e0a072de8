import Libsql from "libsql";
import type { Driver } from "./connection";
import { sqliteDriver } from "./sqlite-driver";

const PRAGMAS = "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON;";

const LOCK_WAIT_MS = 15_000;

export function connectSqlite(file: string): Libsql.Database {
  const database = new Libsql(file, { timeout: LOCK_WAIT_MS });
  try {
    database.exec(PRAGMAS);
  } catch (error) {
    database.close();
    throw error;
  }
  return database;
}

export const openSqliteDriver = (file: string): Driver => sqliteDriver(connectSqlite(file));
