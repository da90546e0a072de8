import { fold, stemOf, wordsOf } from "./field";

export interface Term {
  /** Finds the term as it was typed. */
  pattern: RegExp;
  /** Empty for a term that has no other forms, such as `<<` or `@@count`. */
  stems: string[];
  /** An optional term adds to a passage's rank, and excludes none. */
  isOptional: boolean;
}

export interface Query {
  terms: Term[];
  /** Several terms in a row, as in `respond to` or `Class.new`. They only add to a passage's rank. */
  phrases: Term[];
}

/** A name with its sigil and its last sign, or a run of symbols. */
const PIECE =
  /(?:@@?|\$)?[\p{L}\p{M}\p{N}_]+(?:[-'][\p{L}\p{N}]+)*(?:[?!=](?![=~>\p{L}\p{N}]))?|[^\p{L}\p{M}\p{N}_\s]+/gu;
/** `Object#send`, `dog.send` and `Class::new`, where the method matters most. */
const RECEIVER =
  /(?<![\p{L}\p{N}_])((?:[\p{L}\p{N}_]+(?:::|#|\.))+)(?=[\p{L}_])|(?<![\p{L}\p{N}_])([\p{L}\p{N}_]+)#(?=[^\s{])/gu;
const QUALIFIED = /[\p{L}\p{N}_]+(?:(?:::|#|\.)[\p{L}\p{N}_]+)+/gu;
const ARGUMENTS = /(?<=[\p{L}\p{N}_?!])\(([^()]*)\)?/gu;
const FILLER = new Set(
  "a an and are between can difference do does example explain for how i in is it me my of on or ruby s should the to use using versus vs what what's when where which why with work works you".split(
    " ",
  ),
);

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** Reads what a person types, where Ruby's symbols are words too. `correct` may replace a word that no lesson has. */
export function parseQuery(typed: string, correct: (word: string) => string): Query {
  const asides: string[] = [];
  const setAside = (...parts: (string | undefined)[]): string => {
    asides.push(...parts.flatMap((part) => part?.match(/[\p{L}\p{N}_]+/gu) ?? []));
    return " ";
  };
  const folded = fold(typed.normalize());
  const text = (
    wordsOf(folded).length > 0 ? folded.replace(/["“”`]|(?<!\p{L})['‘]|'(?!\p{L})|[,;.](?=\s|$)/gu, " ") : folded
  )
    .replace(ARGUMENTS, (_, inside) => setAside(inside))
    .replace(RECEIVER, (_, chain, owner) => setAside(chain, owner))
    .replace(/(?<!\S)[#.:](?=[\p{L}_])/gu, "");

  const pieces = (text.match(PIECE) ?? []).map((piece) => piece.replace(/^\p{L}+$/u, correct));
  const meaningful = pieces.filter((piece) => !FILLER.has(piece.replace(/\?$/, "")));
  const required = meaningful.length > 0 ? meaningful : pieces;
  const optional = asides.filter((piece) => !required.includes(piece));
  const row = pieces.slice(pieces.indexOf(required[0] ?? ""));
  const qualified = [...new Set(folded.match(QUALIFIED))];
  return {
    terms: [
      ...[...new Set(required)].map((piece) => toTerm([piece], false)),
      ...[...new Set(optional)].map((piece) => toTerm([piece], true)),
    ],
    phrases: [...(row.length > 1 ? [row] : []), ...qualified.map((name) => [name])].map((words) => toTerm(words, true)),
  };
}

function toTerm(pieces: string[], isOptional: boolean): Term {
  const hasForms = pieces.every((piece) => /^[\p{L}\p{N}]/u.test(piece));
  // `class<<self` is `class << self`, and `open struct` is `OpenStruct`.
  const source = pieces.map((piece) => escaped(piece).replace(/(?<=\p{L})[- ](?=\p{L})/gu, "[ _-]?")).join("[ _-]?");
  return { pattern: new RegExp(source, "g"), stems: hasForms ? wordsOf(pieces.join(" ")).map(stemOf) : [], isOptional };
}
