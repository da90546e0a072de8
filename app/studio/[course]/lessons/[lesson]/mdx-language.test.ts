import { expect, test } from "vitest";
import { tokenize } from "@/engine/highlight/tokenize";
import { mdxLanguage } from "./mdx-language";

const FENCE = '```ruby mistake="Call `super`."\ndef a = 1\n```';
const keywordsIn = (text) => tokenize(text, mdxLanguage.language).filter(([, kind]) => kind === "keyword");

test("a fence with backticks in its message holds Ruby, and ends where it should", () => {
  expect(keywordsIn(`${FENCE}\n\nThe end of def.\n\n${FENCE}`)).toEqual([
    ["def", "keyword"],
    ["def", "keyword"],
  ]);
});

test("half of such a fence can be highlighted too", () => {
  for (let length = 0; length <= FENCE.length; length++) {
    const typed = FENCE.slice(0, length);
    expect(
      tokenize(typed, mdxLanguage.language)
        .map(([text]) => text)
        .join(""),
    ).toBe(typed);
  }
});
