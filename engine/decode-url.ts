/** The name that a part of an address stands for. One that is wrongly escaped is taken as it is. */
export function decodeSegment(part: string): string {
  try {
    return decodeURIComponent(part).normalize();
  } catch {
    return part;
  }
}
