import { expect, test } from "vitest";
import { splitCodeSpans } from "./code-spans";

test.each([
  ["Call `a` or `b`.", ["Call ", "a", " or ", "b", "."]],
  ["Try ```n + n``` here", ["Try ", "n + n", " here"]],
  ["``a `b` c``", ["", "a `b` c", ""]],
  ["One ` alone, or ``", ["One ` alone, or ``"]],
])("%j is split at its code", (text, pieces) => {
  expect(splitCodeSpans(text)).toEqual(pieces);
});
