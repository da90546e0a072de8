import { diffArrays } from "diff";
import { codePointOf } from "../code-point";
import { comparable } from "../ruby/syntax/claims";

interface DiffLine {
  kind: "same" | "expected" | "actual";
  text: string;
}

/** Past this many differences, aligning the two is slow and helps nobody. */
const MAX_EDITS = 500;

export const outputLines = (text: string): string[] => (text === "" ? [] : comparable(text).split("\n"));

/** A line diff. In the lines that differ, whitespace and control characters are made visible. */
export function diffOutput(expected: string, actual: string): DiffLine[] {
  const expectedLines = outputLines(expected);
  const actualLines = outputLines(actual);
  const changes = diffArrays(expectedLines, actualLines, { maxEditLength: MAX_EDITS }) ?? [
    { removed: true, added: false, value: expectedLines },
    { removed: false, added: true, value: actualLines },
  ];
  return changes.flatMap(({ added, removed, value }) =>
    value.map(
      (text): DiffLine =>
        added || removed ? { kind: added ? "actual" : "expected", text: showWhitespace(text) } : { kind: "same", text },
    ),
  );
}

function showWhitespace(line: string): string {
  const named: Record<string, string> = { " ": "·", "\t": "→", "\r": "␍", "\x1b": "␛" };
  const show = (character: string): string => named[character] ?? `‹${codePointOf(character)}›`;
  return line === "" ? "↵" : line.replace(/[\p{Z}\p{C}]/gu, show);
}
