import { expect, test } from "vitest";
import { cardText } from "./faces/render";
import { noteFromCode, stdinOfNote } from "./from-code";
import { builtInType } from "./note";

const cardOf = (...args) => {
  const { typeId, ...note } = noteFromCode(...args);
  return cardText({ ...note, type: builtInType(typeId) }, 0);
};

test("claimed values are hidden whole, with their braces and double colons", () => {
  const { front, back } = cardOf("h # => {a: {b: 1}}\nx.y # raises Net::HTTPError", "");
  expect(front).toContain("h # => […]\nx.y # raises […]");
  expect(back).toContain("h # => {a: {b: 1}}\nx.y # raises Net::HTTPError");
});

test("code without claims becomes a prints note that shows its input", () => {
  expect(cardOf("puts gets", "hi\n", "hi\n")).toEqual({
    front: expect.stringContaining('# Typed in: "hi"\nputs gets'),
    back: "hi\n",
  });
  expect(noteFromCode("x = 1", "")).toBeNull();
});

test("a note's input is read back from its code, unless it has been reworded", () => {
  const stdin = 'a, "b"\nc\n';
  const [code] = noteFromCode("puts gets", "a", stdin).fields;
  expect([code, "puts 1", "# Typed in: my name"].map(stdinOfNote)).toEqual([stdin, "", ""]);
});
