import fc from "fast-check";
import { expect, test } from "vitest";
import { ambiguityOf, errorOf, fieldsOf, read } from "./testing";

const CARDS = [
  ["Two planets?", "Mars, Venus"],
  ["Two moons?", "Io, Titan"],
];
const formatCards = (card, between = "\n\n") =>
  CARDS.map(([front, back], index) => card(front, back, index + 1)).join(between);

test.each([
  formatCards((q, a) => `Q: ${q}\nA: ${a}`),
  formatCards((q, a) => `q:${q}\r\na:${a}`, "\r\n"),
  formatCards((q, a) => `Question: ${q}\n\nAnswer: ${a}`),
  formatCards((q, a) => `Front:\n${q}\nBack:\n${a}`, "\n\n---\n\n"),
  formatCards((q, a) => `Term:\t${q}\nDefinition:\t${a}`),
  formatCards((q, a, n) => `Q${n}. ${q}\nA${n}. ${a}`),
  formatCards((q, a, n) => `${n}. Q: ${q}\n   A: ${a}`, "\n"),
  formatCards((q, a, n) => `**Card ${n}**\n- **Q:** ${q}\n- **A**: ${a}`),
  formatCards((q, a, n) => `${n}.\tQ: ${q}\nA: ${a}`),
  formatCards((q, a) => `**Q: ${q}**\nA: ${a}`),
  formatCards((q, a) => `Q - ${q}\nA - ${a}`),
  formatCards((q, a) => `F: ${q}\nA: ${a}`),
  formatCards((q, a) => `Q : ${q}\nR : ${a}`),
  formatCards((q, a) => `Q：${q}\nA：${a}`),
  formatCards((q, a) => `Q: ${q} A: ${a}`, "\n"),
  formatCards((q, a) => `Q: ${q} | A: ${a}`, "\n"),
  formatCards((q, a) => `START\nBasic\nFront: ${q}\nBack: ${a}\nEND`),
  `\`\`\`\n${formatCards((q, a) => `Q: ${q}\nA: ${a}`)}\n\`\`\``,
])("labelled cards are read from %j", (text) => {
  expect(fieldsOf(text)).toEqual(CARDS);
  expect(read(text, "a.csv").reading.separator).toBe("labels");
});

test("a labelled side keeps its lines, its code and its choices", () => {
  const code = "def a\n\t# note\n\n  p(1,2)\nend";
  expect(fieldsOf(`Q:\n  ${code}\nA: ${code}\n\nQ: Pick\nA) x\nB) y\nA: B\n\nQ: one\nQ: two\nA: 1\nA: 2`)).toEqual([
    [`  ${code}`, code],
    ["Pick\nA) x\nB) y", "B"],
    ["one\ntwo", "1\n2"],
  ]);
});

test("text outside the labelled cards is skipped, and a closing remark gets a warning", () => {
  const deck = read(
    "Space\n\nQ: a\nA: b\nTags: x, y\n\n## Next\n\nQ: no back\n\nQ: c\nA: d\n\nA: no front\n\nQ: e\nA: f\n\nEnjoy!",
  );
  expect(deck.notes).toMatchObject([{ fields: ["a", "b"], tags: ["x", "y"] }, { fields: ["c", "d"] }, {}]);
  expect(deck.skipped.map(({ where }) => where)).toEqual(["line 1", "line 7", "line 9", "line 14"]);
  expect(deck.warnings).toMatchObject([{ where: "line 16" }]);
});

test.each([
  "P - Papa\nQ - Quebec\nR - Romeo\nS - Sierra\nT - Tango\nU - Uniform",
  "word - Wort\nanswer - Antwort\ncat - Katze",
  "Q: a\tb\nQ: c\td",
  "cat|chat\nQ: why|pourquoi\nA. Smith|an economist",
])("%j is a list, and has no labels", (text) => {
  expect(fieldsOf(text)).toHaveLength(text.split("\n").length);
});

test("the labels separator is refused for a file without labels", () => {
  expect(errorOf("a\tb", "a.txt", { separator: "labels" }).message).toContain('Start each front with "Q:"');
});

test("labelled lines of Ruby are imported unchanged", () => {
  const token = fc.constantFrom("a", '"', ",", ", ", ";", "|x|", "::", " - ", "[", "#<B>", " <=> ", "<<", "&b;");
  const line = fc.array(token, { maxLength: 4 }).map((tokens) => `x${tokens.join("")}x`);
  const side = fc.array(line, { minLength: 1, maxLength: 3 }).map((lines) => lines.join("\n"));
  const cards = fc.uniqueArray(fc.tuple(side, side), { minLength: 1, selector: String });
  fc.assert(
    fc.property(cards, fc.constantFrom("\n", "\n\n"), (cards, between) => {
      expect(fieldsOf(cards.map(([q, a]) => `Q: ${q}\nA: ${a}`).join(between))).toEqual(cards);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ["newline", formatCards((q, a) => `${q}\n${a}`)],
  ["newline", formatCards((q, a) => `${q}\n${a}`, "\n")],
  ["newline", formatCards((q, a) => `${q}\n\n${a}`)],
  ["newline", formatCards((q, a) => `${q}\n?\n${a}`)],
  ["headings", formatCards((q, a) => `## ${q}\n\n${a}`)],
  ["? ", formatCards((q, a) => `${q} ${a}`, "\n")],
  [": ", formatCards((q, a) => `${q}: ${a}`, "\n")],
  ["  ", formatCards((q, a) => `${q}     ${a}`, "\n")],
])("commas in prose are not split at, and %j is offered for %j", (separator, text) => {
  expect(
    ambiguityOf(text)
      .choices.slice(0, 2)
      .map(({ value }) => value),
  ).toContain(separator);
  expect(fieldsOf(text, "a.txt", { separator })).toEqual(CARDS);
});

test.each(["Now, what?\nthis, that\n\nAnd, why?\nso, there", "Range\n1 - 5\n\nOther range\n2 - 6"])(
  "the pairs of lines in %j are reported as ambiguous",
  (text) => {
    expect(ambiguityOf(text).choices[0].value).toBe("newline");
  },
);

test.each(["```ruby\nf(\n  a: 1,\n  q: 2\n)\n```", "```\na: 1\nq: 2\n```", "```yaml\nQ: x\nA: y\n```"])(
  "the code in %j holds no labels",
  (code) => {
    expect(fieldsOf(`Q: Why?\n${code}\nA: So\n\nQ: How?\nA: ${code}\n\nQ: Last\nA: One`)).toEqual([
      [`Why?\n${code}`, "So"],
      ["How?", code],
      ["Last", "One"],
    ]);
  },
);

test("a fence that is never closed swallows no cards", () => {
  expect(fieldsOf("Q: a\nA: b\n```\nc\n\nQ: d\n```\ne\n```\nA: f")).toHaveLength(2);
});

test("a label that only the backs have is removed", () => {
  const text = "1. Red planet?\nAnswer: Mars\n\n2. A moon?\nA) Io\nB) Vega\n**Answer:** A";
  expect(ambiguityOf(text).choices[0].value).toBe("newline");
  expect(fieldsOf(text, "a.txt", { separator: "newline" })).toEqual([
    ["1. Red planet?", "Mars"],
    ["2. A moon?\nA) Io\nB) Vega", "A"],
  ]);
  expect(fieldsOf("x\nAnswer: y\n\nz\nw", "a.txt", { separator: "newline" })[0]).toEqual(["x", "Answer: y"]);
});

test("a line that has the back's label twice gets a warning", () => {
  const text = "Q: Plan A: what is it? A: To wait\nQ: Plan B? A: To go";
  expect(read(text, "a.txt").warnings).toMatchObject([{ where: "line 1", reason: expect.stringContaining("twice") }]);
});
