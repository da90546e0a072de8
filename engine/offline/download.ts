import { sha256HexAsync } from "../hash";
import type { FileStore } from "./file-store";
import { BUILD_HEADER, BYPASS_HEADER, type Inventory, type OfflineFile, PAYLOAD_QUERY, totalBytes } from "./inventory";

/** The host answered, but not with the file that its inventory lists. */
export class WrongFileError extends Error {}

export interface DownloadProgress {
  storedBytes: number;
  totalBytes: number;
}

interface Options {
  isSite: boolean;
  signal: AbortSignal;
  onProgress(progress: DownloadProgress): void;
}

/** Leaves connections free for the page. */
const PARALLEL_REQUESTS = 3;
const STALL_MS = 60_000;
/** Half of what a classroom allows one learner. */
const REQUESTS_PER_MINUTE = 600;
const MINUTE_MS = 60_000;
const KEPT_HEADERS = ["content-type", "content-security-policy", "referrer-policy", "x-content-type-options"];

/** Stores the files that are missing. It stops at the first failure, and the next call goes on from there. */
export async function downloadMissing(store: FileStore, inventory: Inventory, options: Options): Promise<void> {
  const queue = (await store.missing(inventory.files)).reverse();
  if (queue.length === 0) return;
  const total = totalBytes(inventory.files);
  let storedBytes = total - totalBytes(queue);
  const report = (): void => options.onProgress({ storedBytes, totalBytes: total });
  report();

  const startedMs = performance.now();
  const failures: unknown[] = [];
  let requests = 0;
  const work = async (): Promise<void> => {
    for (let file = queue.pop(); file && failures.length === 0; file = queue.pop()) {
      const minute = options.isSite ? 0 : Math.floor(requests++ / REQUESTS_PER_MINUTE);
      const waitMs = startedMs + minute * MINUTE_MS - performance.now();
      if (waitMs > 0) await new Promise((resume) => setTimeout(resume, waitMs));
      await store.put(file, await fetchVerified(store.urlOf(file), file, inventory.version, options));
      storedBytes += file.bytes;
      report();
    }
  };
  await Promise.all(Array.from({ length: PARALLEL_REQUESTS }, () => work().catch((error) => failures.push(error))));
  if (failures.length > 0) throw failures[0];
}

/** A site's file is known by its hash. The server renders on demand, so its files are known by its build. */
async function fetchVerified(url: string, file: OfflineFile, version: string, options: Options): Promise<Response> {
  const headers = { [BYPASS_HEADER]: "1", ...(file.url.endsWith(PAYLOAD_QUERY) && { rsc: "1" }) };
  // The browser's cache saves a download, but it or the host's may be out of date.
  for (const cache of ["default", "reload"] as const) {
    const target = cache === "reload" && options.isSite ? `${url}?${file.sha256}` : url;
    const { response, body } = await fetchWhole(target, { headers, cache }, options.signal);
    if (response.status >= 500 || response.status === 429) throw new Error(`${url} answered ${response.status}`);
    if (!response.ok) continue;
    if (!options.isSite && (response.redirected || response.headers.get(BUILD_HEADER) !== version)) continue;
    if (file.sha256 && file.sha256 !== (await sha256HexAsync(new Uint8Array(await body.arrayBuffer())))) continue;
    const kept = [...response.headers].filter(([name]) => KEPT_HEADERS.includes(name));
    return new Response(body, { headers: file.type ? { "content-type": file.type } : kept });
  }
  throw new WrongFileError(new URL(url).pathname);
}

/** Fails if the connection goes silent, however long the whole file takes. */
async function fetchWhole(
  url: string,
  init: RequestInit,
  signal: AbortSignal,
): Promise<{ response: Response; body: Blob }> {
  const stall = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const restartTimer = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => stall.abort(), STALL_MS);
  };
  try {
    restartTimer();
    const response = await fetch(url, { ...init, signal: AbortSignal.any([signal, stall.signal]) });
    const reader = response.body?.getReader();
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    for (let chunk = await reader?.read(); chunk?.value; chunk = await reader?.read()) {
      chunks.push(chunk.value);
      restartTimer();
    }
    return { response, body: new Blob(chunks) };
  } finally {
    clearTimeout(timer);
  }
}
