import fc from "fast-check";
import { expect, test } from "vitest";
import { mergeTexts } from "./merge";

const lines = (letters: string) => [...letters].join("\n");

test.each([
  ["abcd", "Abcd", "abcD", "AbcD", false],
  ["abcd", "abd", "Xabcd", "Xabd", false],
  ["abc", "aXc", "aXc", "aXc", false],
  ["abc", "aMc", "aTc", "aTMc", true],
  ["abc", "abcM", "abcT", "abcTM", true],
  ["abc", "ac", "aTc", "aTc", true],
  ["abcde", "Mbcde", "TbcdE", "TMbcdE", true],
])("with base %s, %s and %s merge to %s", (base, mine, theirs, text, hasConflict) => {
  expect(mergeTexts(lines(base), lines(mine), lines(theirs))).toEqual({ text: lines(text), hasConflict });
});

test("no line that either side wrote is lost, and an unchanged side changes nothing", () => {
  const textOf = (letters: string) => fc.array(fc.constantFrom(...letters, "")).map((some) => some.join("\n"));
  const count = (text: string, letter: string) => text.split(letter).length;
  fc.assert(
    fc.property(textOf("abc"), textOf("abcM"), textOf("abcT"), (base, mine, theirs) => {
      for (const known of [base, null]) {
        const { text } = mergeTexts(known, mine, theirs);
        expect([count(text, "M"), count(text, "T")]).toEqual([count(mine, "M"), count(theirs, "T")]);
      }
      expect(mergeTexts(base, mine, base)).toEqual({ text: mine, hasConflict: false });
      expect(mergeTexts(base, base, theirs)).toEqual({ text: theirs, hasConflict: false });
    }),
    { seed: 1, numRuns: 500 },
  );
});
