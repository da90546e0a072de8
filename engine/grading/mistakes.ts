import { comparable } from "../ruby/syntax/claims";
import type { Verdict } from "./verdict";

/** A wrong answer that the author anticipated, without its source. */
export interface KnownMistake {
  message: string;
  results: string;
}

/** Equal for answers that fail the same checks with the same results. Stored keys hash it: never change its format. */
export function resultsOf({ checks, failure }: Verdict): string {
  const failed = checks.map(({ comparisons }) => comparisons.map(({ holds, actual }) => holds || comparable(actual)));
  return JSON.stringify([failure && [failure.errorClass, comparable(failure.message)], failed]);
}

export function mistakeFeedback(verdict: Verdict, mistakes: KnownMistake[]): string | null {
  if (verdict.passed) return null;
  const results = resultsOf(verdict);
  return mistakes.find((mistake) => mistake.results === results)?.message ?? null;
}

/** Both forms in which `results` may be stored: version 0.1.0 could put Prism's "unexpected end-of-input" first. */
export function storedForms(results: string): string[] {
  return [results, results.replace(/^(\[\["SyntaxError",")(.*)\\n(unexpected end-of-input[^"]*)/, "$1$3\\n$2")];
}
