import { stemOf } from "./field";

const SHORTEST_CORRECTED = 6;
const SHORTEST_PART = 4;

/** A word that no lesson has, read as two words (`monkeypatch`) or as a slip of one letter (`singelton`). */
export function correctWord(word: string, vocabularies: Map<string, string>[]): string {
  if (word.length < SHORTEST_CORRECTED) return word;
  const known = vocabularies.flatMap((vocabulary) => [...vocabulary.keys()]);
  const stems = new Set(vocabularies.flatMap((vocabulary) => [...vocabulary.values()]));
  if (stems.has(stemOf(word)) || known.some((other) => other.includes(word))) return word;

  // The spelling that most lessons have wins.
  const near = known.filter((other) => isOneSlipAway(word, other));
  const uses = (candidate: string): number => near.filter((other) => other === candidate).length;
  const [likeliest] = [...new Set(near)].sort((a, b) => uses(b) - uses(a));
  if (likeliest) return likeliest;

  for (let cut = SHORTEST_PART; cut <= word.length - SHORTEST_PART; cut++) {
    const parts = [word.slice(0, cut), word.slice(cut)];
    if (parts.every((part) => stems.has(stemOf(part)))) return parts.join(" ");
  }
  return word;
}

/** One letter more, fewer or other, or two swapped. People seldom miss the first. */
function isOneSlipAway(typed: string, word: string): boolean {
  if (typed[0] !== word[0] || Math.abs(typed.length - word.length) > 1) return false;
  let same = 0;
  while (same < typed.length && typed[same] === word[same]) same++;
  const a = typed.slice(same);
  const b = word.slice(same);
  return a.slice(1) === b || a === b.slice(1) || a.slice(1) === b.slice(1) || `${a[1]}${a[0]}${a.slice(2)}` === b;
}
