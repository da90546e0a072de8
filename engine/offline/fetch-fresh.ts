import { BYPASS_HEADER } from "./inventory";

// Every page loads this. It is apart from download.ts, which brings the hash functions with it.

const TIMEOUT_MS = 60_000;

/** Reads one of a site's small files past every cache. Null if that fails, or the host answers with a page. */
export async function fetchFresh<Value>(url: string): Promise<Value | null> {
  const init = {
    headers: { [BYPASS_HEADER]: "1" },
    cache: "no-store",
    signal: AbortSignal.timeout(TIMEOUT_MS),
  } as const;
  const response = await fetch(`${url}?${Date.now()}`, init).catch(() => null);
  return response?.ok ? response.json().catch(() => null) : null;
}
