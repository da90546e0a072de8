import { RequestError } from "@/engine/request-error";
import { LOCKED } from "../failures";

const RETRY_MS = { first: 2, max: 40 };
const TIMEOUT_MS = { usual: 10_000, long: 120_000 };

/** Thrown before any work is done, when another write holds the lock. */
export class LockBusyError extends Error {}

/** Sleeps between attempts, so it holds no connection that a read could use. */
export async function retryWhileLocked<Result>(attempt: () => Promise<Result>, isLong = false): Promise<Result> {
  const deadlineMs = Date.now() + TIMEOUT_MS[isLong ? "long" : "usual"];
  for (let pauseMs = RETRY_MS.first; ; pauseMs = Math.min(pauseMs * 2, RETRY_MS.max)) {
    try {
      return await attempt();
    } catch (error) {
      const isBusy =
        error instanceof LockBusyError ||
        /SQLITE_BUSY|database is locked|SocketTimeout|Operation has timed out/.test(String(error));
      if (!isBusy) throw error;
      if (Date.now() > deadlineMs) throw new RequestError(LOCKED, 503);
      await new Promise((resolve) => setTimeout(resolve, pauseMs));
    }
  }
}
