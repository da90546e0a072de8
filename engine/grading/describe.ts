import { type Failure, summarize } from "../ruby/failure";
import type { Verdict } from "./verdict";

const MAX_VALUE_LENGTH = 200;
const MAX_DESCRIBED_CHECKS = 3;

/** Shortens a value to one line, for use in a message. */
export function abbreviate(text: string): string {
  const line = text.replaceAll("\n", "\\n");
  return line.length > MAX_VALUE_LENGTH ? `${line.slice(0, MAX_VALUE_LENGTH)}…` : line;
}

export const failureSentence = (failure: Failure): string => summarize({ ...failure, line: null }).replace(/\.?$/, ".");

/** Why an answer failed, in a sentence or a few. */
export function describeFailure({ failure, checks }: Verdict): string {
  if (failure) return failureSentence(failure);
  const failed = checks.filter(({ passed }) => !passed);
  const described = failed.slice(0, MAX_DESCRIBED_CHECKS).map(({ name, expected, actual, failure: cause }) => {
    const why = cause?.errorClass === "LoadError" && cause.explanation ? ` ${cause.explanation}` : "";
    return `"${name}" expected ${abbreviate(expected)}, and ${actual.startsWith("raises ") ? "it" : "got"} ${abbreviate(actual)}.${why}`;
  });
  const more = failed.length - described.length;
  return [...described, ...(more > 0 ? [`And ${more} more.`] : [])].join(" ");
}
