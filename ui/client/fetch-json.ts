/** Null when the server cannot be reached, or refuses. */
export function fetchJson<Body>(address: string): Promise<Body | null> {
  return fetch(address)
    .then((response): Promise<Body> | null => (response.ok ? response.json() : null))
    .catch(() => null);
}

export type Answer<Body> = { result: Body } | { error: string; status?: number };

export const OFFLINE = "The server is not answering. Check that it is running, then try again; what you typed is kept.";

export const SCRIPT_MISSING =
  "Part of this page could not be loaded, because the server is away or was upgraded. Your work is kept. Reload the page when the server is running.";

/** Sends a file as it is, and anything else as JSON. */
export async function post<Body = unknown>(
  address: string,
  body: unknown,
  signal?: AbortSignal,
): Promise<Answer<Body>> {
  try {
    const sent =
      body instanceof Blob ? { body } : { body: JSON.stringify(body), headers: { "Content-Type": "application/json" } };
    const response = await fetch(address, { method: "POST", signal, ...sent });
    const answer = await response.json();
    return response.ok
      ? { result: answer }
      : { error: answer.error ?? answer.message ?? OFFLINE, status: response.status };
  } catch {
    return { error: OFFLINE };
  }
}
