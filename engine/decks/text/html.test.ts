import { expect, test } from "vitest";
import { cardText } from "../faces/render";
import { read } from "./testing";

const backsOf = (...args: Parameters<typeof read>) => read(...args).notes.map((note) => cardText(note, 0).back);

test.each([
  ['<img src="owl.png">', "[picture: owl.png]"],
  ['"<IMG SRC=""owl.png"" alt=""a > b"" />"', "[picture: owl.png]"],
  ["one<br>two", "one\ntwo"],
  ["<div style='color: red'>one</div><div><br></div>", "one"],
  ["<ul><li>one<li>two</ul>", "one\ntwo"],
  ["salt &amp; pepper", "salt & pepper"],
  ['"<b>one</b>\n  two"', "one\n  two"],
  ["<b>inspect</b> gives #<Object> or <Foo>, and a <=> b", "inspect gives #<Object> or <Foo>, and a <=> b"],
])("%j is read as HTML, with a warning", (back, shown) => {
  expect(backsOf(`front\t${back}`)).toEqual([shown]);
  expect(read(`front\t${back}`)).toMatchObject({ reading: { format: "html" }, warnings: [{ option: "format" }] });
});

test.each([
  "#<Foo>",
  "#<B> and #<struct a=1>",
  "a <=> b",
  "class << self",
  "class B < A; end",
  "a<b && c>d",
  "/(?<a>x)\\k<a>/",
  "<<~HTML",
  "each(&block); run &block; x",
  'puts "<b>hi</b>"',
  "Use `<i>x</i>`",
  "<br>",
  "&lt;",
  "What does <br> do?",
])("%j stays text, even beside a card in HTML", (back) => {
  const { notes } = read(`code\t${back}\nbold\t<b>a</b>\nitalic\t<i>b</i>`);
  expect(notes.map(({ format }) => format)).toEqual(["text", "html", "html"]);
  expect(notes[0].fields[1]).toBe(back);
});

test("a deck about HTML stays text, with a warning", () => {
  const text = "<b>\tbold\n<i>\titalic\nHow?\t<b>so</b>";
  expect(backsOf(text)).toEqual(["bold", "italic", "<b>so</b>"]);
  expect(read(text).warnings).toMatchObject([{ where: "line 3", option: "format" }]);
});

test("the file's directive overrides detection, and the option overrides both", () => {
  const card = "a\t<b>*b*</b>";
  expect(backsOf(`#html:false\n${card}`)).toEqual(["<b>*b*</b>"]);
  expect(backsOf(`#html:false\n${card}`, "a.txt", { format: "html" })).toEqual(["*b*"]);
  expect(backsOf("a\t*b*", "a.txt", { format: "markdown" })).toEqual(["b"]);
  expect(read(card, "a.txt", { format: "text" })).toMatchObject({ notes: [{ format: "text" }], warnings: [] });
});

test.each([
  [2, "lines 1, 2"],
  [7, "lines 1, 2, 3, 4, 5 and 2 more"],
])("a warning about %i rows names their lines", (length, where) => {
  const text = Array.from({ length }, (_, index) => `${index}\t<b>x</b>`).join("\n");
  expect(read(text).warnings).toMatchObject([{ where }]);
});
