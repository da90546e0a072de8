import { stemmer } from "stemmer";

/** Text that has been indexed for search. */
export interface Field {
  text: string;
  /** In lower case and without accents. Its offsets are those of `text`. */
  folded: string;
  stems: string[];
  starts: number[];
  ends: number[];
}

export type Span = [start: number, end: number];

const WORD = /[\p{L}\p{N}]+/gu;
const JOINER = /^[ _-]$/;

/** Lowercases and strips accents without changing the length, so that offsets still apply to the original. */
export function fold(text: string): string {
  return text.replace(/[A-Z]+|[^\0-\x7f]/gu, (letters) => {
    const plain = letters
      .toLowerCase()
      .normalize("NFD")
      .replace(/[\u0300-\u036f]/g, "")
      .normalize()
      .replace("’", "'");
    return plain.length === letters.length ? plain : letters;
  });
}

export const wordsOf = (folded: string): string[] => folded.match(WORD) ?? [];

/** The stemmer knows only American spelling. */
export const stemOf = (word: string): string => stemmer(word.replace(/(?<=...)is(e[ds]?|ing|ations?)$/, "iz$1"));

/** `stemByWord` caches stems, and collects the lesson's vocabulary. */
export function toField(text: string, stemByWord: Map<string, string>): Field {
  const field: Field = { text, folded: fold(text), stems: [], starts: [], ends: [] };
  for (const { 0: word, index } of field.folded.matchAll(WORD)) {
    const stem = stemByWord.get(word) ?? stemOf(word);
    stemByWord.set(word, stem);
    field.stems.push(stem);
    field.starts.push(index);
    field.ends.push(index + word.length);
  }
  return field;
}

/** Finds a sequence of stems in consecutive words: `monkey patching` finds `Monkey-patches`. */
export function findStems({ folded, stems, starts, ends }: Field, sequence: string[]): Span[] {
  const [first] = sequence;
  if (!first) return [];
  const spans: Span[] = [];
  for (let index = stems.indexOf(first); index >= 0; index = stems.indexOf(first, index + 1)) {
    const follows = (stem: string, step: number): boolean =>
      step === 0 ||
      (stems[index + step] === stem && JOINER.test(folded.slice(ends[index + step - 1], starts[index + step])));
    if (sequence.every(follows)) spans.push([starts[index] ?? 0, ends[index + sequence.length - 1] ?? 0]);
  }
  return spans;
}
