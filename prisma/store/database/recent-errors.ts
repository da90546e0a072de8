import { isRequestError } from "@/engine/request-error";
import { explainFailure, LOCKED } from "../failures";
import type { Connection } from "./connection";

const REMEMBERED_MS = 60_000;

/** For Prisma. In any other format, it captures a stack trace for every query. */
export const ERROR_OPTIONS = {
  log: [{ emit: "event" as const, level: "error" as const }],
  errorFormat: "minimal" as const,
};

interface ErrorEmitter {
  $on(event: "error", listener: (event: { message: string }) => void): unknown;
}

interface RecentError {
  message: string;
  atMs: number;
}

/** Logs a known database error once a minute, and remembers it so that the error page can ask for the cause. */
export function withRecentErrors(client: ErrorEmitter, connection: Omit<Connection, "recentError">): Connection {
  let latest: RecentError = { message: "", atMs: 0 };
  let isClosed = false;

  const recentError = (): string | null => (Date.now() - latest.atMs < REMEMBERED_MS ? latest.message : null);
  const record = (cause: unknown): void => {
    const message = explainFailure(cause)?.message;
    if (isClosed || !message || message === recentError() || message === LOCKED) return;
    console.error(`${new Date().toISOString()} ${message} (${String(cause).trim().split("\n").at(-1)})`);
    latest = { message, atMs: Date.now() };
  };
  client.$on("error", ({ message }) => record(message));
  return {
    ...connection,
    recentError,
    // Prisma does not report a commit that fails.
    write: (options, work) =>
      connection.write(options, work).catch((error: unknown) => {
        if (!isRequestError(error)) record(error);
        throw error;
      }),
    close() {
      isClosed = true;
      return connection.close();
    },
  };
}
