import type { Observation } from "../observation";

export type Expectation =
  { kind: "value"; text: string } | { kind: "raises"; errorClass: string; messageStart: string };

export interface Claim {
  line: number;
  /** Where the comment starts, in UTF-16 units from the start of its line. */
  column: number;
  expectation: Expectation;
  /** The code that the claim is about. */
  code: string;
  /** The line on which that code starts. */
  codeLine: number;
  /** Why the claim cannot be tested, with the fix. */
  problem: string | null;
}

const VALUE = /^#[ \t]*=>[ \t]*(.*)$/s;
const RAISES = /^#[ \t]*raises[ \t]+(?:::)?(\p{Lu}[\p{L}\d_]*(?:::\p{Lu}[\p{L}\d_]*)*)(.*)$/su;

/** Null for an ordinary comment. */
export function readClaimComment(comment: string): Pick<Claim, "expectation" | "problem"> | null {
  const [, text] = VALUE.exec(comment.trimEnd()) ?? [];
  if (text !== undefined) return { expectation: { kind: "value", text }, problem: null };

  const [, errorClass, rest = ""] = RAISES.exec(comment.trimEnd()) ?? [];
  if (!errorClass) return null;
  const wellFormed = rest === "" || rest.startsWith(":");
  return {
    expectation: { kind: "raises", errorClass, messageStart: wellFormed ? rest.slice(1).trimStart() : "" },
    problem: wellFormed ? null : `Write "# raises ${errorClass}" or "# raises ${errorClass}: start of the message".`,
  };
}

/** Normalizes text for comparison: drops trailing blanks, the last newline and the digits of an object's address. */
export function comparable(text: string): string {
  return text
    .split("\n")
    .map(withoutTrailingBlanks)
    .join("\n")
    .replace(/\n$/, "")
    .replace(/:0x(?:[0-9a-f]+(?:…|\.{3})?|…|\.{3})/g, ":0x…");
}

// A regular expression takes quadratic time on a long run of blanks.
function withoutTrailingBlanks(line: string): string {
  let end = line.length;
  while (line[end - 1] === " " || line[end - 1] === "\t") end--;
  return line.slice(0, end);
}

export function claimHolds(expectation: Expectation, observation: Observation): boolean {
  switch (expectation.kind) {
    case "value":
      return observation.kind === "value" && comparable(observation.text) === comparable(expectation.text);
    case "raises":
      return (
        observation.kind === "error" &&
        observation.error.classes.includes(expectation.errorClass) &&
        comparable(observation.error.message).startsWith(comparable(expectation.messageStart))
      );
  }
}
