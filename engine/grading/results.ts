import { comparable } from "../ruby/syntax/claims";
import type { Verdict } from "./verdict";

/** Equal for answers that fail the same checks with the same results. Stored keys hash it: never change its format. */
export function resultsOf({ checks, failure }: Verdict): string {
  const failed = checks.map(({ comparisons }) => comparisons.map(({ holds, actual }) => holds || comparable(actual)));
  return JSON.stringify([failure && [failure.errorClass, comparable(failure.message)], failed]);
}

/** Equal for answers that fail the same comparisons, with the same classes of error, whatever values they gave. */
export function patternOf({ checks, failure }: Verdict): string {
  const errorClassOf = (raised: Verdict["failure"]): string | null => raised && (raised.errorClass ?? "");
  const outcomes = checks.map((check) => [
    errorClassOf(check.failure),
    ...check.comparisons.map(({ holds }) => +holds),
  ]);
  return JSON.stringify([errorClassOf(failure), outcomes]);
}

/** Both forms in which `results` may be stored: version 0.1.0 could put Prism's "unexpected end-of-input" first. */
export function storedForms(results: string): string[] {
  return [results, results.replace(/^(\[\["SyntaxError",")(.*)\\n(unexpected end-of-input[^"]*)/, "$1$3\\n$2")];
}
