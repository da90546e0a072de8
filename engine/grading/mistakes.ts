import { comparable } from "../ruby/syntax/claims";
import type { Verdict } from "./verdict";

/** A foreseen wrong answer, without its source. */
export interface KnownMistake {
  message: string;
  results: string;
}

/** Equal for two answers that fail the same checks with the same results. Lines and addresses play no part. */
export function resultsOf({ checks, failure }: Verdict): string {
  const failed = checks.map(({ comparisons }) => comparisons.map(({ holds, actual }) => holds || comparable(actual)));
  return JSON.stringify([failure && [failure.errorClass, comparable(failure.message)], failed]);
}

export function mistakeFeedback(verdict: Verdict, mistakes: KnownMistake[]): string | null {
  if (verdict.passed) return null;
  const results = resultsOf(verdict);
  return mistakes.find((mistake) => mistake.results === results)?.message ?? null;
}

/** Version 0.1.0 put Prism's "unexpected end-of-input" first for an answer that ends in a newline, and stored that too. */
export function storedSpellings(results: string): string[] {
  return [results, results.replace(/^(\[\["SyntaxError",")(.*)\\n(unexpected end-of-input[^"]*)/, "$1$3\\n$2")];
}
