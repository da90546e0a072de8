import { stemOf } from "./field";

const MIN_WORD_LENGTH = 6;
const MIN_PART_LENGTH = 4;

/** Corrects a word that no lesson has, as a one-letter typo (`singelton`) or as two words (`monkeypatch`). */
export function correctWord(word: string, vocabularies: Map<string, string>[]): string {
  if (word.length < MIN_WORD_LENGTH) return word;
  const known = vocabularies.flatMap((vocabulary) => [...vocabulary.keys()]);
  const stems = new Set(vocabularies.flatMap((vocabulary) => [...vocabulary.values()]));
  if (stems.has(stemOf(word)) || known.some((other) => other.includes(word))) return word;

  // The spelling that most lessons have wins.
  const near = known.filter((other) => isOneTypoAway(word, other));
  const uses = (candidate: string): number => near.filter((other) => other === candidate).length;
  const [likeliest] = [...new Set(near)].sort((a, b) => uses(b) - uses(a));
  if (likeliest) return likeliest;

  for (let index = MIN_PART_LENGTH; index <= word.length - MIN_PART_LENGTH; index++) {
    const parts = [word.slice(0, index), word.slice(index)];
    if (parts.every((part) => stems.has(stemOf(part)))) return parts.join(" ");
  }
  return word;
}

/** One insertion, deletion, substitution or transposition. The first letter must match: it is seldom mistyped. */
function isOneTypoAway(typed: string, word: string): boolean {
  if (typed[0] !== word[0] || Math.abs(typed.length - word.length) > 1) return false;
  let same = 0;
  while (same < typed.length && typed[same] === word[same]) same++;
  const a = typed.slice(same);
  const b = word.slice(same);
  return a.slice(1) === b || a === b.slice(1) || a.slice(1) === b.slice(1) || `${a[1]}${a[0]}${a.slice(2)}` === b;
}
