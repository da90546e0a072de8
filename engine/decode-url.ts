/** Decodes one segment of a URL's path. A malformed segment is returned unchanged. */
export function decodeSegment(part: string): string {
  try {
    return decodeURIComponent(part).normalize();
  } catch {
    return part;
  }
}
