import { expect, test } from "vitest";
import { splitFences } from "./split-fences";

test.each([
  ["Use `map`.", ["prose: Use `map`."]],
  ["Try:\r\n```ruby\r\n  a\r\n\r\nb\r\n```\r\nThen run it.", ["prose: Try:", "ruby:   a\n\nb", "prose: Then run it."]],
  ["```\na\n```\n~~~ SH\nls `pwd`\n~~~", ["ruby: a", "sh: ls `pwd`"]],
  ["````text\n```\n<b>\n````", ["text: ```\n<b>"]],
  ["Never closed:\n```rb\na\nb", ["prose: Never closed:", "ruby: a\nb"]],
  ["Not a ``` fence\nhere", ["prose: Not a ``` fence\nhere"]],
])("%j is cut at its fences", (text, pieces) => {
  expect(splitFences(text).map((piece) => `${piece.language ?? "prose"}: ${piece.text}`)).toEqual(pieces);
});
