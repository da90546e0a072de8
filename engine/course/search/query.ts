import { escapeRegExp } from "../../escape-regexp";
import { fold, stemOf, wordsOf } from "./field";

export interface QueryTerm {
  /** Matches the term as it was typed. */
  pattern: RegExp;
  /** Empty for a term that has no other forms, such as `<<` or `@@count`. */
  stems: string[];
  /** An optional term raises a passage's rank but is not required for a hit. */
  isOptional: boolean;
}

export interface Query {
  terms: QueryTerm[];
  /** Consecutive terms, as in `respond to` or `Class.new`. They affect only the rank. */
  phrases: QueryTerm[];
}

/** A name with its sigil and its `?`, `!` or `=`, or a run of punctuation. */
const TOKEN =
  /(?:@@?|\$)?[\p{L}\p{M}\p{N}_]+(?:[-'][\p{L}\p{N}]+)*(?:[?!=](?![=~>\p{L}\p{N}]))?|[^\p{L}\p{M}\p{N}_\s]+/gu;
/** `Object#send`, `dog.send` and `Class::new`, where the method matters most. */
const RECEIVER =
  /(?<![\p{L}\p{N}_])((?:[\p{L}\p{N}_]+(?:::|#|\.))+)(?=[\p{L}_])|(?<![\p{L}\p{N}_])([\p{L}\p{N}_]+)#(?=[^\s{])/gu;
const QUALIFIED = /[\p{L}\p{N}_]+(?:(?:::|#|\.)[\p{L}\p{N}_]+)+/gu;
const ARGUMENTS = /(?<=[\p{L}\p{N}_?!])\(([^()]*)\)?/gu;
const STOP_WORDS = new Set(
  "a an and are between can difference do does example explain for how i in is it me my of on or ruby s should the to use using versus vs what what's when where which why with work works you".split(
    " ",
  ),
);

/** Parses a query, in which Ruby's operators count as words. `correct` may replace a word that no lesson has. */
export function parseQuery(query: string, correct: (word: string) => string): Query {
  const optionalWords: string[] = [];
  const makeOptional = (...parts: (string | undefined)[]): string => {
    optionalWords.push(...parts.flatMap((part) => part?.match(/[\p{L}\p{N}_]+/gu) ?? []));
    return " ";
  };
  const folded = fold(query.normalize());
  const text = (
    wordsOf(folded).length > 0 ? folded.replace(/["“”`]|(?<!\p{L})['‘]|'(?!\p{L})|[,;.](?=\s|$)/gu, " ") : folded
  )
    .replace(ARGUMENTS, (_, inside) => makeOptional(inside))
    .replace(RECEIVER, (_, chain, owner) => makeOptional(chain, owner))
    .replace(/(?<!\S)[#.:](?=[\p{L}_])/gu, "");

  const tokens = (text.match(TOKEN) ?? []).map((token) => token.replace(/^\p{L}+$/u, correct));
  const meaningful = tokens.filter((token) => !STOP_WORDS.has(token.replace(/\?$/, "")));
  const required = meaningful.length > 0 ? meaningful : tokens;
  const optional = optionalWords.filter((token) => !required.includes(token));
  const phrase = tokens.slice(tokens.indexOf(required[0] ?? ""));
  const qualified = [...new Set(folded.match(QUALIFIED))];
  return {
    terms: [
      ...[...new Set(required)].map((token) => toTerm([token], false)),
      ...[...new Set(optional)].map((token) => toTerm([token], true)),
    ],
    phrases: [...(phrase.length > 1 ? [phrase] : []), ...qualified.map((name) => [name])].map((words) =>
      toTerm(words, true),
    ),
  };
}

function toTerm(tokens: string[], isOptional: boolean): QueryTerm {
  const hasForms = tokens.every((token) => /^[\p{L}\p{N}]/u.test(token));
  // `class<<self` is `class << self`, and `open struct` is `OpenStruct`.
  const source = tokens
    .map((token) => escapeRegExp(token).replace(/(?<=\p{L})[- ](?=\p{L})/gu, "[ _-]?"))
    .join("[ _-]?");
  return { pattern: new RegExp(source, "g"), stems: hasForms ? wordsOf(tokens.join(" ")).map(stemOf) : [], isOptional };
}
