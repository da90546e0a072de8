/** Malformed text is returned unchanged. */
export function percentDecode(text: string): string {
  try {
    return text.includes("%") ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}

/** Decodes one segment of a URL's path. */
export const decodeSegment = (part: string): string => percentDecode(part).normalize();
