import { encodePath } from "@/engine/encode-path";
import { withQuery } from "@/engine/urls";
import type { ApiRoute, InputOf, ResultOf, UrlInputOf } from "@/operations/types";
import { pageConfig } from "./config";
import { transport } from "./transport";

// The typed client: the only code that requests our own API. The route determines the input and result types.

/** `status` is undefined when the server could not be reached. */
export type Reply<Result> = { result: Result } | { error: string; status?: number };

/** An input whose types a caller has already checked. */
export interface Input {
  params?: Record<string, string>;
  query?: Parameters<typeof withQuery>[1];
  body?: unknown;
  file?: Blob;
}

const isSite = typeof document !== "undefined" && pageConfig().site !== null;

// Neither says that work is kept, since only the save status knows.
export const OFFLINE = isSite
  ? "Part of this site could not be loaded. Check your connection, then try again."
  : "The server is not answering. Check that it is running, then try again.";

export const SCRIPT_MISSING = isSite
  ? "Part of this page could not be loaded, because you are offline or the site was updated. Reload the page when you are online."
  : "Part of this page could not be loaded, because the server is offline or was upgraded. Reload the page when the server is running.";

/** Browsers let a request outlive its page only up to 64 kB. */
const KEEPALIVE_CHARACTERS = 15_000;
const OBJECT_URL_LIFETIME_MS = 60_000;

/** The URL of something that the browser requests by itself, such as a picture or a download. */
export function apiUrl<R extends ApiRoute>(route: R, input: UrlInputOf<R>): string {
  const { params = {}, query = {} } = input as Input;
  const path = route.replace(/^\w+ |\?.*/g, "").replace(/\[(\.*)(\w+)\]/g, (_, isRest, name) => {
    const value = params[name] ?? "";
    return isRest ? encodePath(value) : encodeURIComponent(value);
  });
  return withQuery(path, query);
}

export async function api<R extends ApiRoute>(
  route: R,
  input: InputOf<R>,
  { headers, keepalive, signal }: { headers?: Record<string, string>; keepalive?: boolean; signal?: AbortSignal } = {},
): Promise<Reply<ResultOf<R>>> {
  const { body, file } = input as Input;
  const json = body === undefined ? undefined : JSON.stringify(body);
  try {
    const response = await transport(apiUrl(route, input), {
      method: route.split(" ")[0],
      headers: { ...(json && { "Content-Type": "application/json" }), ...headers },
      body: file ?? json,
      keepalive: keepalive && (json?.length ?? 0) < KEEPALIVE_CHARACTERS,
      signal,
    });
    return response.ok ? { result: await response.json() } : await errorOf(response);
  } catch {
    return { error: OFFLINE };
  }
}

/** A reply that is not JSON comes from a proxy. That counts as offline, unless the proxy rejects the request's size. */
async function errorOf(response: Response): Promise<{ error: string; status?: number }> {
  const { status } = response;
  const reply = await response.json().catch(() => null);
  if (reply) return { error: reply.error ?? reply.message ?? OFFLINE, status };
  return status === 413
    ? { error: "That is too large for this server. Send something smaller.", status }
    : { error: OFFLINE };
}

/** Null when the server cannot be reached, or refuses. */
export async function apiOrNull<R extends ApiRoute>(route: R, input: InputOf<R>): Promise<ResultOf<R> | null> {
  const reply = await api(route, input);
  return "result" in reply ? reply.result : null;
}

export function saveFile(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), OBJECT_URL_LIFETIME_MS);
}

/** Saves an `apiUrl` as a file. Unlike a link, it can report a failure: it returns the error message, or "". */
export async function download(url: string): Promise<string> {
  try {
    const response = await transport(url);
    if (!response.ok) return (await errorOf(response)).error;
    const [, name = "download"] = /UTF-8''(.+)$/.exec(response.headers.get("content-disposition") ?? "") ?? [];
    saveFile(await response.blob(), decodeURIComponent(name));
    return "";
  } catch {
    return OFFLINE;
  }
}

/** A failed refresh replaces the page with the browser's error page, so the server is checked first. */
export async function refreshIfOnline(router: { refresh(): void }): Promise<void> {
  if (await apiOrNull("GET /api/health", {})) router.refresh();
}
