import { RequestError } from "@/engine/request-error";
import { formatBytes } from "@/engine/ruby/limits";
import { explainFailure } from "@/prisma/store/failures";
import type { JobMessage, JobName } from "./jobs";
import type { JobResult, Operation } from "./operation";

// The rules for requests and replies that both hosts follow.

const MAX_BODY_BYTES = 4_000_000;

export const JOB_TYPE = "application/x-ndjson";

/** `bytes` is NaN if the request does not state its size. */
export function requireSize(bytes: number, maxBytes: number): void {
  if (Number.isNaN(bytes)) throw new RequestError("Send a Content-Length header.", 411);
  if (bytes > maxBytes)
    throw new RequestError(`That is larger than ${formatBytes(maxBytes)}, the limit. Use something smaller.`, 413);
}

/** The operation's JSON body, if it takes one. Malformed JSON is read as null, for its schema to refuse. */
export async function readBody(
  { body, maxBodyBytes }: Operation,
  bytes: number,
  readJson: () => Promise<unknown>,
): Promise<unknown> {
  if (!body) return undefined;
  try {
    requireSize(bytes, maxBodyBytes ?? MAX_BODY_BYTES);
  } catch (error) {
    // An operation whose body is optional goes on without it.
    if (body.safeParse(undefined).success) return undefined;
    throw error;
  }
  return readJson().catch(() => null);
}

/** Runs the job, and sends one message for each step of progress, and one for the end. */
export async function reportJob(job: JobResult<JobName>, send: (message: JobMessage<JobName>) => void): Promise<void> {
  send({ progress: 0 });
  await job
    .start((progress) => send({ progress }))
    .then(send, (error: unknown) => send({ error: explainFailure(error)?.message ?? String(error) }));
}

/** The Content-Disposition of a download. */
export function attachment(fileName: string): string {
  const percent = (mark: string): string => `%${mark.charCodeAt(0).toString(16)}`;
  return `attachment; filename*=UTF-8''${encodeURIComponent(fileName.toWellFormed()).replace(/['()*]/g, percent)}`;
}
