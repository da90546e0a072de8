import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { pipeline } from "node:stream/promises";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { attachment, JOB_TYPE, reportJob } from "@/operations/http";
import type { JobName } from "@/operations/jobs";
import { FileResult, JobResult } from "@/operations/operation";
import { acceptsGzip } from "./headers";

const MIN_COMPRESSED_BYTES = 1024;

/** A picture that is opened by itself, as an SVG can be, could otherwise run script. */
const INERT_POLICY = "sandbox; default-src 'none'; style-src 'unsafe-inline'; media-src 'self'";

export function sendResult(request: IncomingMessage, response: ServerResponse, result: unknown): Promise<void> {
  if (result instanceof JobResult) return streamJob(response, result);
  if (result instanceof FileResult) return sendFile(request, response, result);
  response.setHeader("Content-Type", "application/json");
  return sendText(request, response, Buffer.from(JSON.stringify(result ?? {})));
}

async function sendText({ headers }: IncomingMessage, response: ServerResponse, bytes: Uint8Array): Promise<void> {
  const isCompressed = bytes.length >= MIN_COMPRESSED_BYTES && acceptsGzip(headers);
  if (isCompressed) response.setHeader("Content-Encoding", "gzip").setHeader("Vary", "Accept-Encoding");
  response.end(isCompressed ? await promisify(gzip)(bytes) : bytes);
}

async function streamJob(response: ServerResponse, job: JobResult<JobName>): Promise<void> {
  response.writeHead(200, {
    "Content-Type": JOB_TYPE,
    "Cache-Control": "no-store, no-transform",
    "X-Accel-Buffering": "no",
  });
  await reportJob(job, (message) => response.write(`${JSON.stringify(message)}\n`));
  response.end();
}

async function sendFile(request: IncomingMessage, response: ServerResponse, { file }: FileResult): Promise<void> {
  response
    .setHeader("Content-Type", file.type)
    .setHeader("Cache-Control", file.name ? "no-store" : "private, no-cache");
  if (file.name) response.setHeader("Content-Disposition", attachment(file.name));
  else response.setHeader("Content-Security-Policy", INERT_POLICY);
  if ("path" in file) {
    response.setHeader("Content-Length", (await stat(file.path)).size);
    // A client that leaves during the download is no error.
    return pipeline(createReadStream(file.path), response).catch(() => {});
  }
  const { bytes, etag, type } = file;
  if (/^text\/|svg/.test(type) && !etag) return sendText(request, response, bytes);
  if (!etag) return void response.end(bytes);

  response.setHeader("ETag", `"${etag}"`).setHeader("Accept-Ranges", "bytes");
  if (request.headers["if-none-match"] === `"${etag}"`) return void response.writeHead(304).end();
  // Safari plays no sound from a server that cannot send a range.
  const [, from, to] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? "") ?? [];
  const first = Number(from);
  const last = Math.min(to ? Number(to) : Number.POSITIVE_INFINITY, bytes.length - 1);
  if (!(first <= last)) return void response.end(bytes);
  response.statusCode = 206;
  response.setHeader("Content-Range", `bytes ${first}-${last}/${bytes.length}`).end(bytes.subarray(first, last + 1));
}
