import { stemmer } from "stemmer";

/** Text that is ready to be searched. */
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

/** Keeps the length, so that a match can be shown in the original. */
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

/** `stemByWord` is filled with the words that are met, and saves stemming them again. */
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

/** Where these words stand in a row, in any of their forms: `monkey patching` finds `Monkey-patches`. */
export function findStems({ folded, stems, starts, ends }: Field, wanted: string[]): Span[] {
  const [first] = wanted;
  if (!first) return [];
  const spans: Span[] = [];
  for (let at = stems.indexOf(first); at >= 0; at = stems.indexOf(first, at + 1)) {
    const follows = (stem: string, step: number): boolean =>
      step === 0 || (stems[at + step] === stem && JOINER.test(folded.slice(ends[at + step - 1], starts[at + step])));
    if (wanted.every(follows)) spans.push([starts[at] ?? 0, ends[at + wanted.length - 1] ?? 0]);
  }
  return spans;
}
