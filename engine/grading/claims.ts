import { describeObservation, type Observation, type RubyError } from "../ruby/observation";
import { CHECK_FILE } from "../ruby/program";
import { type ClaimResult, claimIsProved } from "../ruby/run";
import type { Expectation } from "../ruby/syntax/claims";
import type { Comparison } from "./verdict";

function describeExpectation(expectation: Expectation): string {
  if (expectation.kind === "value") return expectation.text;
  return `raises ${expectation.errorClass}${expectation.messageStart && `: ${expectation.messageStart}`}`;
}

/** The observation that refutes the claim or, failing that, its first. */
function decisiveObservation({ observations }: ClaimResult): Observation | undefined {
  return (observations.find(({ holds }) => !holds) ?? observations[0])?.observation;
}

export function compareClaim(claim: ClaimResult, whenUnreached: string): Comparison {
  const observation = decisiveObservation(claim);
  return {
    code: claim.code,
    expected: describeExpectation(claim.expectation),
    actual: claim.problem ?? (observation ? describeObservation(observation) : whenUnreached),
    holds: !claim.problem && claimIsProved(claim),
    position: { line: claim.line, column: claim.column },
  };
}

/** The claim's line if its code raised the error, or else the line of the check's statement that did. */
export function stoppedAt({ backtrace }: RubyError, claim?: ClaimResult): number | undefined {
  const frames = backtrace.filter((frame) => frame.startsWith(`${CHECK_FILE}:`));
  const lines = frames.map((frame) => Number.parseInt(frame.slice(CHECK_FILE.length + 1), 10));
  return claim && lines.some((line) => line >= claim.codeLine && line <= claim.line) ? claim.line : lines.at(-1);
}
