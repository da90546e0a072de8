import fc from "fast-check";
import { expect, test } from "vitest";
import { fieldsOf, read } from "./testing";

test.each([
  ["\t", "spring\nsummer\nautumn"],
  ["\t", "one, two\nthree, four\nfive, six\nseven, eight"],
  ["\t", "def a\n\tb(1,2)\nend"],
  ["\t", "1 + 1\n# => 2"],
  ["\t", "first\nsecond\n\nAnd a paragraph."],
  [",", "spring\nsummer"],
  [" - ", "spring\nsummer, autumn"],
])("with the separator %j, the back %j stays whole", (separator, back) => {
  const cards = [
    ["Seasons", back],
    ["Days", "seven"],
    ["Last", back],
  ];
  const deck = read(cards.map((card) => card.join(separator)).join("\n"));
  expect(deck.notes.map((note) => note.fields)).toEqual(cards);
  expect(deck).toMatchObject({ skipped: [], warnings: [{ option: "extraLines" }], reading: { extraLines: "back" } });
});

test.each([
  ["a title after a gap", "cat\tchat\n\nColours\nred\trouge\nblue\tbleu", "a.txt"],
  ["a comment", "cat\tchat\n# colours\nred\trouge\nblue\tbleu", "a.txt"],
  ["a spreadsheet's half-empty row", "cat\tchat\nColours\t\nred\trouge\nblue\tbleu", "a.txt"],
  ["a title in CSV, which would be quoted", "cat,chat\nColours\nred,rouge\nblue,bleu", "a.csv"],
  ["a fence around the text", "```\ncat\tchat\nred\trouge\nblue\tbleu\n```", "a.txt"],
])("%s is not joined to a back", (_, text, name) => {
  expect(fieldsOf(text, name).map(([, back]) => back)).toEqual(["chat", "rouge", "bleu"]);
});

test("lines that look like section titles are skipped with a warning, and the option overrides that", () => {
  const text = "Animals\ncat\tchat\nColours\nred\trouge";
  expect(read(text)).toMatchObject({
    skipped: [{ where: "line 1" }, { where: "line 3" }],
    warnings: [{ where: "line 3", option: "extraLines" }],
  });
  expect(fieldsOf(text, "a.txt", { extraLines: "back" })[0]).toEqual(["cat", "chat\nColours"]);
  expect(fieldsOf(text, "a.txt", { extraLines: "front" })[1]).toEqual(["Colours\nred", "rouge"]);
  expect(read(text, "a.txt", { extraLines: "skip" }).warnings).toEqual([]);
});

test("the numbers of a list from a word processor are not fronts, unless the items have no other separator", () => {
  expect(fieldsOf("1.\tcat - chat\n2.\tdog - chien")[1]).toEqual(["dog", "chien"]);
  expect(fieldsOf("1.\terste\n2.\tzweite")[1]).toEqual(["2.", "zweite"]);
});

test("hyphens and dashes may be mixed", () => {
  expect(fieldsOf("a - 1\nb – 2\nc - 3\nd — 4").map(([, back]) => back)).toEqual(["1", "2", "3", "4"]);
});

test("Quizlet's backs of any number of lines are imported unchanged", () => {
  const token = fc.constantFrom("a", ", ", "; ", ": ", " - ", "(1)", "? ", "'");
  const line = fc.array(token, { maxLength: 4 }).map((tokens) => `x${tokens.join("")}x`);
  const back = fc.array(line, { minLength: 1, maxLength: 5 }).map((lines) => lines.join("\n"));
  fc.assert(
    fc.property(fc.uniqueArray(fc.tuple(line, back), { minLength: 1, selector: String }), (cards) => {
      expect(fieldsOf(cards.map((card) => card.join("\t")).join("\n"))).toEqual(cards);
    }),
    { seed: 1, numRuns: 300 },
  );
});
