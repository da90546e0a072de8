/** Undefined for invalid JSON, which the caller's schema then handles. */
export function tryParseJson(text: string): unknown {
  if (text === "") return undefined;
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
