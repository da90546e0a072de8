import fc from "fast-check";
import { expect, test } from "vitest";
import { ambiguityOf, errorOf, fieldsOf, read } from "./testing";

test.each([
  ["colons in code", "a.csv", "Foo::Bar,a: 1\n:sym,x ? y : z", ["Foo::Bar", "a: 1"], [":sym", "x ? y : z"]],
  ["a tab in every row", "a.csv", "a,b;c|d\te,f\ng,h;i|j\tk,l", ["a,b;c|d", "e,f"], ["g,h;i|j", "k,l"]],
  ["names of columns in a card", "a.txt", "x\tsides, front, back\ny\tz", ["x", "sides, front, back"], ["y", "z"]],
  ["pipes in blocks", "a.txt", "each { |x| x },a\nmap { |y| y },b", ["each { |x| x }", "a"], ["map { |y| y }", "b"]],
  ["commas in brackets", "a.csv", "[1,2].sum;3\nf(a,b);c", ["[1,2].sum", "3"], ["f(a,b)", "c"]],
  ["commas in prose", "a.csv", "a;one, two\nb;three, four", ["a", "one, two"], ["b", "three, four"]],
  ["decimal commas", "a.csv", "pi;3,14\ne;2,72", ["pi", "3,14"], ["e", "2,72"]],
  ["quotes that fit one separator", "a.csv", '"a,b";c\n"d,e";f', ["a,b", "c"], ["d,e", "f"]],
  ["tabs that indent code", "a.csv", 'q,"if a\n\tb\n\tc\nend"', ["q", "if a\n\tb\n\tc\nend"]],
  ["pipes", "a.txt", "a | b, c\nd | e", ["a", "b, c"], ["d", "e"]],
  [
    "a comma, unquoted, in code",
    "a.txt",
    "[1, 2].sum,3\nsend,calls, by name",
    ["[1, 2].sum", "3"],
    ["send", "calls, by name"],
  ],
  ["a dash", "a.txt", "a - one, two\nb - 5 - 3, so 2", ["a", "one, two"], ["b", "5 - 3, so 2"]],
  ["semicolons between cards", "a.txt", "a\tb; c;d\te;f\tg;", ["a", "b; c"], ["d", "e"], ["f", "g"]],
  ["commas and semicolons", "a.txt", "a,b;c,d;e,f", ["a", "b"], ["c", "d"], ["e", "f"]],
  ["semicolons in code", "a.txt", "a;b\tc;d\ne\tf;", ["a;b", "c;d"], ["e", "f;"]],
  ["blank lines between cards", "a.txt", "a\tdef a\n\t1\nend\n\nb\tc\n\n", ["a", "def a\n\t1\nend"], ["b", "c"]],
  ["Ruby's strings", "a.tsv", '"a".upcase\t"A"\n"".empty?\ttrue', ['"a".upcase', '"A"'], ['"".empty?', "true"]],
  ["a string as a whole side", "a.txt", 'x.class\tString\nx.to_s\t"1"', ["x.class", "String"], ["x.to_s", '"1"']],
  ["a leading quote", "a.txt", '"open\ta\nb\tc', ['"open', "a"], ["b", "c"]],
  ["two stray quotes", "a.txt", '"open\ta\nb\tinch"', ['"open', "a"], ["b", 'inch"']],
  ["Excel's quotes among tabs", "a.txt", 'a\t"b, c"\nd\te', ["a", "b, c"], ["d", "e"]],
  ["quoted lines among tabs", "a.txt", 'a\t"b\nc"\np "x"\te', ["a", "b\nc"], ['p "x"', "e"]],
  ["cards that start with #", "a.txt", "# note\ta comment\n#map\tb", ["# note", "a comment"], ["#map", "b"]],
  ["a magic comment first", "a.csv", "# encoding: x,magic\na,b", ["# encoding: x", "magic"], ["a", "b"]],
  ["a column of clozes", "a.txt", "{{c1::a}}, b\nc, {{c1::d}}", ["{{c1::a}}, b", ""], ["c, {{c1::d}}", ""]],
])("the separator is detected in %s", (_, name, text, ...cards) => {
  expect(fieldsOf(text, name)).toEqual(cards);
});

test("two separators that fit equally are reported as ambiguous", () => {
  const error = ambiguityOf("a,b;c\nd,e;f\n", "a.csv");
  expect(error.message).toBe(
    'Line 1, "a,b;c", can be split at comma or at semicolon, and the file does not say which is its separator.',
  );
  expect(error.option).toBe("separator");
  expect(error.choices.slice(0, 2)).toEqual([
    { value: "comma", label: "Comma", sample: "a │ b;c\nd │ e;f" },
    { value: "semicolon", label: "Semicolon", sample: "a,b │ c\nd,e │ f" },
  ]);
});

test.each([
  ["a:b\nc:d", "colon"],
  ["a => b\nc => d", " => "],
  ["a###b\nc###d", "###"],
  ["a\nb\n\nc\nd", "newline"],
])("the separator of %j is offered, never assumed", (text, separator) => {
  expect(ambiguityOf(text).choices[0].value).toBe(separator);
  expect(fieldsOf(text, "a.txt", { separator })).toEqual([
    ["a", "b"],
    ["c", "d"],
  ]);
});

test("a letter is not split at its commas", () => {
  expect(ambiguityOf("Hello, you.\nIt rains, again.\nBye").option).toBe("separator");
});

test("commas in the prose do not hide a custom separator", () => {
  expect(ambiguityOf("a :: b, c\nd :: e, f").choices.map(({ value }) => value)).toContain(" :: ");
});

test.each([
  ["TAB", "\t"],
  ["\\t", "\t"],
  ["space", " "],
  ["pipe", "|"],
  [".*", ".*"],
])("the separator %j overrides the file's own", (separator, character) => {
  expect(fieldsOf(`#separator:comma\na,b${character}c`, "a.txt", { separator })).toEqual([["a,b", "c"]]);
});

test("an empty separator, and a file of one column, are refused", () => {
  expect(errorOf("a\tb", "a.txt", { separator: "" }).message).toContain("tab, comma");
  expect(errorOf("word").message).toContain("has one column");
});

test("an unclosed quote that would swallow the rest is refused", () => {
  expect(errorOf('front,back\na,"b\nc,d\n', "a.csv").message).toContain("Line 2 opens a quote");
  expect(errorOf('a,b\nc,"d\ne,"f"\n', "a.csv").message).toContain("Line 2 opens a quote");
});

test("lines of Ruby around a tab are imported unchanged", () => {
  const token = fc.constantFrom("a", '"', '"s"', ",", ", ", ";", "|x|", "::", " - ", "[", "#", "'");
  const side = fc.array(token, { maxLength: 5 }).map((tokens) => `${tokens.join("")}x`.trim());
  fc.assert(
    fc.property(fc.uniqueArray(fc.tuple(side, side), { minLength: 1, selector: String }), (cards) => {
      const deck = read(cards.map((card) => card.join("\t")).join("\n"));
      expect(deck.notes.map((note) => note.fields)).toEqual(cards);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a title above spaced cards, or above a column of clozes, is skipped", () => {
  expect(read("Title\na\tb\n\nc\td")).toMatchObject({
    notes: [{ fields: ["a", "b"] }, {}],
    skipped: [{ where: "line 1" }],
  });
  expect(read("Text\n{{c1::a}}", "a.csv")).toMatchObject({
    notes: [{ type: { id: "cloze" } }],
    skipped: [{ where: "line 1" }],
  });
});
