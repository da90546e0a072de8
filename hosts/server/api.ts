import { createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer, json } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import type { Visit } from "@/engine/accounts/viewer";
import { RequestError } from "@/engine/request-error";
import { readBody, requireSize } from "@/operations/http";
import type { Upload } from "@/operations/operation";
import { type Host, runOperation } from "@/operations/run";
import { explainFailure } from "@/prisma/store/failures";
import { markSecure } from "./headers";
import { sendResult } from "./replies";
import type { Match } from "./router";

/** Checking the header is enough, because Node reads no more of a body than its Content-Length. */
const lengthOf = ({ headers }: IncomingMessage): number => Number(headers["content-length"]);

function uploadOf(request: IncomingMessage, maxBytes: number, tempPath: () => Promise<string>): Upload {
  requireSize(lengthOf(request), maxBytes);
  const fail = (error: unknown): never => {
    throw explainFailure(error) ?? new RequestError("The upload was cut short. Try again.");
  };
  return {
    bytes: () => buffer(request).catch(fail),
    async save() {
      const path = await tempPath();
      // The request must outlive a failed write, or the client would not get the error.
      await pipeline(request.iterator({ destroyOnReturn: false }), createWriteStream(path)).catch(fail);
      return path;
    },
  };
}

/** Runs an operation for an HTTP request, and sends its result. */
export async function serveApi(
  host: Host,
  { operation, params }: Match,
  visit: Visit,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const disconnect = new AbortController();
  response.once("close", () => response.writableEnded || disconnect.abort());
  const folders: string[] = [];
  const tempPath = async (): Promise<string> => {
    const folder = await mkdtemp(join(tmpdir(), "eigenclass-"));
    folders.push(folder);
    return join(folder, "file");
  };
  const caller = {
    ...visit,
    signal: disconnect.signal,
    cookie: request.headers.cookie ?? "",
    setCookies: (cookies: string[]) => response.appendHeader("Set-Cookie", markSecure(cookies, visit.isSecure)),
    tempPath,
  };
  try {
    const result = await runOperation(operation, host, caller, {
      params,
      query: Object.fromEntries(new URL(request.url ?? "", "http://server").searchParams),
      body: await readBody(operation, lengthOf(request), () => json(request)),
      file: operation.maxFileBytes === undefined ? undefined : uploadOf(request, operation.maxFileBytes, tempPath),
    });
    await sendResult(request, response, result);
  } finally {
    request.resume();
    for (const folder of folders) await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}
