/** A deterministic shuffle in which every line moves (Sattolo's algorithm). */
export function shuffleLines(lines: string[], seed: string): string[] {
  let state = [...seed].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 2147483646, 7) + 1;
  const shuffled = [...lines];
  for (let last = shuffled.length - 1; last > 0; last--) {
    state = (state * 48271) % 2147483647;
    const other = state % last;
    [shuffled[last], shuffled[other]] = [shuffled[other] ?? "", shuffled[last] ?? ""];
  }
  return shuffled;
}

export const isPermutationOf = (arranged: string[], lines: string[]): boolean =>
  arranged.toSorted().join("\n") === lines.toSorted().join("\n");
