import { expect, test } from "vitest";
import { commonDeck } from "./names";

test.each([
  [[], undefined],
  [["A::B"], "A::B"],
  [["A::B::C", "A::B"], "A::B"],
  [["A::B", "A::Bc"], "A"],
  [["A", "B"], undefined],
])("the deck that holds %j is %s", (names, expected) => {
  expect(commonDeck(names)).toBe(expected);
});
