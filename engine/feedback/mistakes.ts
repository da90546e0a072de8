import { patternOf, resultsOf } from "../grading/results";
import type { Verdict } from "../grading/verdict";
import { type Traits, tokensOf } from "./traits";

/** How an answer failed. */
export interface Symptoms {
  results: string;
  pattern: string;
}

/** A wrong answer that the author anticipated: how it fails, and what sets its code apart. It holds no source. */
export interface KnownMistake extends Symptoms {
  message: string;
  shape: string;
  /** No right answer has the same shape. */
  isShapeWrong: boolean;
  /** The constructs that it has and no right answer has, and those that it lacks and all right answers have. */
  has: string[];
  lacks: string[];
  /** The code that the message quotes from the mistake, and the code that it advises instead, as tokens. */
  quotes: string[];
  advises: string[];
}

export interface MistakeMatch {
  message: string;
  /** The code shows the same cause. Otherwise the results are the same, and nothing in the code speaks against it. */
  isCertain: boolean;
}

/** Fewer constructs than this can be shared by chance. */
const MIN_CONSTRUCTS = 3;
const MOST = 0.5;
const NEARLY_ALL = 0.85;

export const symptomsOf = (verdict: Verdict): Symptoms => ({
  results: resultsOf(verdict),
  pattern: patternOf(verdict),
});

export function describeMistake(message: string, verdict: Verdict, mistake: Traits, right: Traits[]): KnownMistake {
  const spans = [...message.matchAll(/`([^`]+)`/g)].map(([, code = ""]) => tokensOf(code));
  const isQuoted = (span: string): boolean => mistake.tokens.includes(span);
  const countRight = (construct: string): number => right.filter(({ constructs }) => constructs.has(construct)).length;
  return {
    message,
    ...symptomsOf(verdict),
    shape: mistake.shape,
    isShapeWrong: right.every(({ shape }) => shape !== mistake.shape),
    has: [...mistake.constructs].filter((construct) => countRight(construct) === 0).sort(),
    lacks: [...(right[0]?.constructs ?? [])]
      .filter((construct) => countRight(construct) === right.length && !mistake.constructs.has(construct))
      .sort(),
    quotes: spans.filter(isQuoted),
    advises: spans.filter((span) => !isQuoted(span) && right.some(({ tokens }) => tokens.includes(span))),
  };
}

/** The mistake that a failing answer has made, if any. Of several, the closest wins, and then the first. */
export function matchMistake(mistakes: KnownMistake[], symptoms: Symptoms, answer: Traits): MistakeMatch | null {
  const [best] = mistakes
    .flatMap((mistake) => compare(mistake, symptoms, answer) ?? [])
    .sort((a, b) => +b.isCertain - +a.isCertain || b.closeness - a.closeness);
  return best ? { message: best.message, isCertain: best.isCertain } : null;
}

function compare(
  mistake: KnownMistake,
  symptoms: Symptoms,
  answer: Traits,
): (MistakeMatch & { closeness: number }) | null {
  const { message, has, lacks, quotes, advises } = mistake;
  const isWritten = (span: string): boolean => answer.tokens.includes(span);
  if (!quotes.every(isWritten) || advises.some(isWritten)) return null;

  const hasToo = has.filter((construct) => answer.constructs.has(construct)).length;
  const lacksToo = lacks.filter((construct) => !answer.constructs.has(construct)).length;
  const shares = (share: number): boolean => hasToo >= has.length * share && lacksToo >= lacks.length * share;
  const marks = has.length + lacks.length;
  const isSameShape = answer.shape === mistake.shape;
  const closeness = +isSameShape + (hasToo + lacksToo) / (marks + 1);

  if (symptoms.results === mistake.results) {
    const isCertain = isSameShape || (marks > 0 && shares(MOST));
    const hasSome = has.length > 0 && hasToo >= Math.min(MIN_CONSTRUCTS - 1, has.length * MOST);
    // A message without code, such as "That squares it", describes the results.
    const isPossible =
      marks === 0 || !message.includes("`") || hasSome || (lacks.length > 0 && lacksToo >= lacks.length * MOST);
    return isCertain || isPossible ? { message, isCertain, closeness: closeness + 2 } : null;
  }
  const isSameCause = isSameShape ? mistake.isShapeWrong : has.length >= MIN_CONSTRUCTS && shares(NEARLY_ALL);
  return symptoms.pattern === mistake.pattern && isSameCause ? { message, isCertain: true, closeness } : null;
}
