import { notFound, RequestError } from "@/engine/request-error";
import type { StorageStatus } from "@/engine/storage-status";
import { explainFailure } from "@/prisma/store/failures";
import { FileResult, operation } from "../operation";

const HEALTH_TIMEOUT_MS = 5000;

export const health = operation({
  route: "GET /api/health",
  access: "anyone",
  async handle({ ping }) {
    const timeout = new Promise<never>((_, reject) =>
      AbortSignal.timeout(HEALTH_TIMEOUT_MS).addEventListener("abort", () => reject(new Error("ETIMEDOUT"))),
    );
    const warning = await Promise.race([ping(), timeout]).catch((error: unknown) => {
      throw new RequestError(explainFailure(error)?.message ?? "The database does not answer.", 503, { ok: false });
    });
    return { ok: true, warning: warning ?? undefined };
  },
});

export const storageStatus = operation({
  route: "GET /api/storage",
  access: "learner",
  handle: async ({ browserStorage }): Promise<StorageStatus> => browserStorage?.status() ?? { kind: "kept" },
});

/** A server's copies are files in its data folder, and are not served. */
export const downloadCopy = operation({
  route: "GET /api/storage/copies/[name]",
  access: "learner",
  async handle({ browserStorage }, { params: { name } }) {
    const path = (await browserStorage?.findCopy(name)) ?? notFound("There is no such copy. Reload the page.");
    return new FileResult({ name, type: "application/octet-stream", path });
  },
});
