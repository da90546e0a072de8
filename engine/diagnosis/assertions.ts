import type { Comparison } from "../grading/verdict";

/** Minitest's messages, each with the expected and the actual value that a claim would have had. */
const MESSAGES: [pattern: RegExp, expected: string, actual: string][] = [
  [/^\[?([\w:]+)\]? expected but nothing was raised\.$/, "raises $1", "no error"],
  [/^\[([\w:]+)\] exception expected, not\nClass: <(.+?)>\nMessage: <"(.*?)">\n.*/s, "raises $1", "raises $2: $3"],
  [/^Expected (.+) to be truthy\.$/, "true", "$1"],
  [/^Expected (.+) to not be truthy\.$/, "false", "$1"],
  [/^Expected (.+) to be nil\.$/, "nil", "$1"],
  [/^Expected (\[.+\]) to be empty\.$/, "[]", "$1"],
  [/^Expected .+ to (respond to \S+|be \w+\?)\.$/, "true", "false"],
  [/^Expected .+ to not (respond to \S+|be \w+\?)\.$/, "false", "true"],
];

/** Restates a failed Minitest assertion as a claim, so that rules need to know only one form of comparison. */
export function asClaim(comparison: Comparison, testSource: string): Comparison {
  const { actual: message, position } = comparison;
  const line = position ? testSource.split("\n")[position.line - 1]?.trim() : undefined;
  const asked = / to (?:not )?respond to #?(\S+)\.$/.exec(message)?.[1];
  const code = asked ? `respond_to?(:${asked})` : (line ?? null);
  const known = MESSAGES.find(([pattern]) => pattern.test(message));
  if (!known) return { ...comparison, code };
  const [pattern, expected, actual] = known;
  return {
    ...comparison,
    code,
    expected: message.replace(pattern, expected),
    actual: message.replace(pattern, actual),
  };
}
