import { createReadStream, createWriteStream } from "node:fs";
import { mkdtemp, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import type { ReadableStream as NodeStream } from "node:stream/web";
import { RequestError } from "@/engine/request-error";
import type { JobEnd, JobMessage, JobName } from "@/operations/transfer/jobs";
import { explainFailure } from "@/prisma/store/failures";
import { attachment } from "./answer";

async function scratchFile(): Promise<{ path: string; remove(): Promise<void> }> {
  const folder = await mkdtemp(join(tmpdir(), "eigenclass-"));
  return { path: join(folder, "file"), remove: () => rm(folder, { recursive: true, force: true, maxRetries: 3 }) };
}

/** The request's body, in a file. */
export async function receiveFile(request: Request): ReturnType<typeof scratchFile> {
  const { path, remove } = await scratchFile();
  const body = request.body ? Readable.fromWeb(request.body as NodeStream) : Readable.from([]);
  await pipeline(body, createWriteStream(path)).catch(async (error: unknown) => {
    await remove();
    throw explainFailure(error) ?? new RequestError("The upload was cut short. Try again.");
  });
  return { path, remove };
}

/** One line of JSON for each step of progress, and one for the end. The request's body is in a file until then. */
export async function streamJob<Name extends JobName>(
  request: Request,
  start: (path: string, options: { signal: AbortSignal; onProgress(share: number): void }) => Promise<JobEnd<Name>>,
): Promise<Response> {
  const { path, remove } = await receiveFile(request);
  const lines = new Readable({ read() {} });
  const send = (message: JobMessage<Name>): boolean => lines.push(`${JSON.stringify(message)}\n`);
  send({ progress: 0 });
  void start(path, { signal: request.signal, onProgress: (progress) => send({ progress }) })
    .finally(remove)
    .then(send, (error: unknown) => send({ error: explainFailure(error)?.message ?? String(error) }))
    .then(() => lines.push(null));
  const headers = {
    "Content-Type": "application/x-ndjson",
    "Cache-Control": "no-store, no-transform",
    "X-Accel-Buffering": "no",
  };
  return new Response(Readable.toWeb(lines) as ReadableStream, { headers });
}

/** Sends the file that the job writes. */
export async function downloadJob<Name extends JobName>(
  fileName: string,
  start: (path: string) => Promise<JobEnd<Name>>,
): Promise<Response> {
  const { path, remove } = await scratchFile();
  try {
    const end = await start(path);
    if ("error" in end) throw new RequestError(end.error);
    const headers = {
      ...attachment(fileName, "application/octet-stream"),
      "Content-Length": String((await stat(path)).size),
    };
    return new Response(Readable.toWeb(createReadStream(path).on("close", remove)) as ReadableStream, { headers });
  } catch (error) {
    await remove();
    throw error;
  }
}
