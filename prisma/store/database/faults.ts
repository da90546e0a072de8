import { BroadcastChannel } from "node:worker_threads";
import { isRequestError } from "@/engine/request-error";
import { explainFailure, LOCKED } from "../failures";
import type { Connection } from "./connection";

const REMEMBERED_MS = 60_000;

export const REPORT_ERRORS = [{ emit: "event", level: "error" }] as const;

interface Reporting {
  $on(event: "error", listener: (event: { message: string }) => void): unknown;
}

interface Fault {
  message: string;
  atMs: number;
}

/**
 * Logs a known fault once a minute, and remembers it: a page that fails cannot say why, and asks for this.
 * Threads with the same `databaseId` share their faults, since a classroom saves in one and reports health in another.
 */
export function watchingFaults(
  client: Reporting,
  databaseId: string,
  connection: Omit<Connection, "recentFault">,
): Connection {
  let latest: Fault = { message: "", atMs: 0 };
  const otherThreads = new BroadcastChannel(`faults of ${databaseId}`).unref();
  otherThreads.onmessage = (event) => {
    latest = event.data;
  };
  let isClosed = false;

  const recentFault = (): string | null => (Date.now() - latest.atMs < REMEMBERED_MS ? latest.message : null);
  const note = (cause: unknown): void => {
    const message = explainFailure(cause)?.message;
    if (isClosed || !message || message === recentFault() || message === LOCKED) return;
    console.error(`${new Date().toISOString()} ${message} (${String(cause).trim().split("\n").at(-1)})`);
    latest = { message, atMs: Date.now() };
    otherThreads.postMessage(latest);
  };
  client.$on("error", ({ message }) => note(message));
  return {
    ...connection,
    recentFault,
    // Prisma does not report a commit that fails.
    write: (options, work) =>
      connection.write(options, work).catch((error: unknown) => {
        if (!isRequestError(error)) note(error);
        throw error;
      }),
    close() {
      isClosed = true;
      otherThreads.close();
      return connection.close();
    },
  };
}
