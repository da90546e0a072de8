import { expect, test } from "vitest";
import { CARDS, fieldsOf, read } from "./testing";

test.each([
  "```csv\nFront,Back\ncat,chat\ndog,chien\n```",
  "```\ncat\tchat\ndog\tchien\n```",
  "```text\ncat - chat\ndog - chien\n```",
  "```\nQ: cat\nA: chat\nQ: dog\nA: chien\n```",
  "```\nQ: cat\nA: chat\n```\n\n```\nQ: dog\nA: chien\n```",
  "```csv\n#separator:semicolon\ncat;chat\ndog;chien\n```",
  "```csv\ncat,chat\n```\n```csv\ndog,chien\n```",
])("the text around %j is skipped", (block) => {
  const deck = read(`Sure — here, as asked:\n${block}\nEnjoy, and good luck!`);
  expect(deck.notes.map(({ fields }) => fields)).toEqual(CARDS);
  expect(deck.skipped.map(({ where }) => where)).toEqual(["line 1", `line ${block.split("\n").length + 2}`]);
  expect(deck.warnings).toEqual([]);
});

test("a chosen separator finds the block, even if the sign-off contains it", () => {
  const text = "```\ncat, chat\ndog, chien\n```\nSplit at `,` and enjoy, friend";
  expect(fieldsOf(text, "a.txt", { separator: "comma" })).toEqual(CARDS);
});

test("a card that was added below the block is kept", () => {
  expect(fieldsOf("```csv\ncat,chat\n```\ndog,chien")).toEqual(CARDS);
});

test.each([
  ['Sample,"Like so:\n```csv\na,b\nc,d\n```\nDone"', "a.csv", {}],
  ["Q: Sample\nA: Like so:\n```csv\na,b\nc,d\n```\nDone", "a.txt", {}],
  ["Sample\nLike so:\n```csv\na,b\nc,d\n```\nDone\n\nx\ny", "a.txt", { separator: "newline" }],
])("the block in %j is part of a card", (text, name, options) => {
  expect(fieldsOf(text, name, options)[0]).toEqual(["Sample", "Like so:\n```csv\na,b\nc,d\n```\nDone"]);
});
