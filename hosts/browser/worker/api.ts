import { LOCAL_VIEWER } from "@/engine/accounts/viewer";
import type { Library } from "@/engine/library/library";
import { notFound, RequestError } from "@/engine/request-error";
import { deviceTimeZone } from "@/engine/review/settings";
import { attachment, JOB_TYPE, readBody, reportJob, requireSize } from "@/operations/http";
import * as learner from "@/operations/learner";
import { type Caller, FileResult, JobResult, type Operation, type Upload } from "@/operations/operation";
import { routerFor } from "@/operations/router";
import { type Host, runOperation } from "@/operations/run";
import { explainFailure } from "@/prisma/store/failures";
import { SITE_LIMITS } from "../limits";
import { type Call, jsonReply, type Reply } from "../protocol";
import type { SiteDatabase } from "./database";
import { type RequestFiles, requestFiles } from "./files";
import { jobRunner } from "./jobs";
import { reworded, UNEXPECTED } from "./wording";

const findOperation = routerFor(Object.values<Operation>(learner).filter(({ route }) => route.includes(" /api/")));

/** These use no Prisma model, so they also work on a database that cannot be migrated. */
const RECOVERY_OPERATIONS: Operation[] = [
  learner.backUp,
  learner.backUpOwnData,
  learner.storageStatus,
  learner.downloadCopy,
];

interface Site {
  database: SiteDatabase;
  library: Library;
  /** Rejects if the database cannot be opened or migrated. */
  opened: Promise<void>;
}

/** Runs an operation for a call, and sends its result as the server would. It never rejects. */
export async function serveCall(site: Site, call: Call, signal: AbortSignal, send: (reply: Reply) => void) {
  const { id } = call;
  const files = requestFiles(site.database.sqlite3, signal);
  try {
    const result = await run(site, call, files, signal);
    if (result instanceof FileResult) return send(fileReply(id, result, files));
    if (!(result instanceof JobResult)) return send(jsonReply(id, 200, result ?? {}));
    let head: Reply["head"] = { status: 200, headers: { "Content-Type": JOB_TYPE } };
    await reportJob(result, (message) => {
      const line = "error" in message ? { ...message, error: reworded(message.error) ?? message.error } : message;
      send({ id, head, body: `${JSON.stringify(line)}\n`, isLast: !("progress" in message) });
      head = undefined;
    });
  } catch (error) {
    const known = explainFailure(error);
    const own = reworded(known?.message ?? String(error));
    if (!known && !own) console.error(error);
    const { status, message, details } = known ?? new RequestError(UNEXPECTED, own ? 503 : 500);
    send(jsonReply(id, status, { ...details, error: own ?? message }));
  }
}

async function run({ database, library, opened }: Site, call: Call, files: RequestFiles, signal: AbortSignal) {
  const { operation, params } =
    findOperation(call.method, call.url) ??
    notFound("There is no such route. Reload the page, since the site may have been updated.");
  await opened.catch((error: unknown) => {
    if (database.isConnected && RECOVERY_OPERATIONS.includes(operation)) return;
    throw error instanceof RequestError ? new RequestError(error.message, 503) : error;
  });
  signal.throwIfAborted();
  const { memoryReason, copies } = database;
  const host: Host = {
    // No operation of a lone learner reaches accounts, classes or the studio.
    store: database.store(files) as Host["store"],
    library,
    runJob: jobRunner(database, files),
    wakeGrader() {},
    browserStorage: {
      isTemporary: memoryReason !== undefined,
      status: async () => ({
        kind: memoryReason ? "memory" : "kept",
        reason: memoryReason,
        copies: await copies.list(),
      }),
      async findCopy(name) {
        const copy = await copies.find(name);
        return copy ? files.add(copy) : null;
      },
    },
  };
  const caller: Caller = {
    viewer: LOCAL_VIEWER,
    isClassroom: false,
    address: "",
    isSecure: isSecureContext,
    deviceZone: deviceTimeZone(),
    signal,
    cookie: "",
    setCookies() {},
    tempPath: async () => files.newPath(),
  };
  const { body = "" } = call;
  const blob = body instanceof Blob ? body : new Blob([body]);
  return runOperation(operation, host, caller, {
    params,
    query: Object.fromEntries(new URL(call.url, "http://site").searchParams),
    body: await readBody(operation, blob.size, async () => JSON.parse(body === blob ? await blob.text() : `${body}`)),
    file: operation.maxFileBytes === undefined ? undefined : uploadOf(blob, operation.maxFileBytes, files),
  });
}

function uploadOf(blob: Blob, maxBytes: number, files: RequestFiles): Upload {
  requireSize(blob.size, Math.min(maxBytes, SITE_LIMITS.fileBytes));
  return { bytes: async () => new Uint8Array(await blob.arrayBuffer()), save: async () => files.add(blob) };
}

function fileReply(id: string, { file }: FileResult, files: RequestFiles): Reply {
  const { type, name } = file;
  const headers = { "Content-Type": type, ...(name && { "Content-Disposition": attachment(name) }) };
  const content = "path" in file ? files.blob(file.path) : (file.bytes as Uint8Array<ArrayBuffer>);
  return { id, head: { status: 200, headers }, body: new Blob([content], { type }), isLast: true };
}
