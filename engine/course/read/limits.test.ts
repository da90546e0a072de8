import fc from "fast-check";
import { fromMarkdown } from "mdast-util-from-markdown";
import { gfmFromMarkdown } from "mdast-util-gfm";
import { mdxFromMarkdown } from "mdast-util-mdx";
import { gfm } from "micromark-extension-gfm";
import { mdx } from "micromark-extension-mdx";
import { expect, test } from "vitest";
import { fence, lessonOf } from "../../testing";
import { readLesson } from "./lesson";
import { parseMarkdown } from "./markdown";

const numbered = (count, text) => Array.from({ length: count }, (_, index) => text(index)).join("");

test.each([
  ["emphasis", `${"*a ".repeat(15_000)}x${" a*".repeat(15_000)}`, 7, "3,000 brackets"],
  ["a run of asterisks", `a ${"*".repeat(50_000)}a`, 7, "3,000 brackets"],
  ["strikethrough", "a~ ".repeat(50_000), 7, "3,000 brackets"],
  ["crowded paragraphs", `${"*a* ".repeat(550)}\n\n`.repeat(100), 13, "3,000 brackets"],
  ["bare links", "a@b.c www.a.b ".repeat(50_000), 7, "3,000 brackets"],
  ["code spans", "`a` ".repeat(50_000), 7, "10,000 formatting marks"],
  ["nested pictures", `${"![".repeat(1000)}a${"](b)".repeat(1000)}`, 7, "100 levels"],
  ["nested tags", `${"<Note>\n".repeat(200)}${"</Note>\n".repeat(200)}`, 107, "100 levels"],
  ["nested lists", `${"- ".repeat(5000)}a`, 7, "20 levels"],
  ["a staircase", numbered(500, (depth) => `${"  ".repeat(depth)}- a\n`), 27, "20 levels"],
  ["list items", "- a\n".repeat(70_000), 10_007, "10,000 list items"],
  ["lazy lines", `> a\n${"b\n".repeat(9000)}`, 2010, "2,000 lines without"],
  ["lines", "a\n\n".repeat(200_000), 100_001, "100,000 lines"],
  ["padded cells", `${"|a".repeat(300)}|\n${"|-".repeat(300)}|\n${"a\n".repeat(300)}`, 7, "50,000 table cells"],
  ["definitions", numbered(9000, (n) => `[a${n}]: b\n`), 2007, "2,000 link definitions"],
  ["a repeated URL", `${"[a] ".repeat(45)}\n\n[a]: https://a.b/${"c".repeat(50_000)}`, 7, "2,000,000 characters"],
  ["a URL's punctuation", `https://a.b/${".".repeat(100_000)}c`, 7, "10,000,000 characters"],
])("too much of %s is refused with its line and the limit", (_name, body, line, limit) => {
  expect(lessonOf(`Fine.\n\n${body}`).problems).toMatchObject([
    { line, message: expect.stringMatching(new RegExp(`more than ${limit}.*, the limit\\.`)) },
  ]);
});

test("code does not count towards the limits", () => {
  const code = `${"*a [".repeat(5000)}\n${">".repeat(500)}\n${"- a\n".repeat(11_000)}`;
  expect(lessonOf(`${fence("text", code)}\`${"*_".repeat(5000)}\``).problems).toEqual([]);
});

test("long lists, tables and paragraphs are read", () => {
  const list = "- **a** and [b](https://c.d)\n".repeat(500);
  const table = `| a | b |\n| - | - |\n${"| *a* | `b` |\n".repeat(500)}`;
  expect(lessonOf(`${list}\n${table}\n${"Some *stressed* words. ".repeat(500)}`).problems).toEqual([]);
});

test("huge settings are refused", () => {
  const text = `---\ntitle: A\n${numbered(20_000, (n) => `key${n}: a\n`)}---\n`;
  expect(readLesson("a.mdx", Buffer.from(text)).problems).toMatchObject([
    { line: 2, message: expect.stringContaining("100 kB, the limit") },
  ]);
});

test("a definition applies to the whole lesson, even through a footnote", () => {
  const [card] = lessonOf('<Cloze id="a" hide="x">x[^n]</Cloze>\n\n[^n]: See [this].\n\n[THIS]: https://a.b/c').cards;
  expect(JSON.stringify(card.back)).toContain('"href":"https://a.b/c"');
});

test("the meter does not change the parse", () => {
  const fragments = fc.constantFrom(
    ..."a@b.co,www.a.b/_c_ ,https://a.b/*c* ,word ,\n,\n\n,> ,- ,\t,1. ,[a],[a]: b\n,*,_,~,`,``,![,](b),\\,😀".split(
      ",",
    ),
  );
  const plain = { extensions: [gfm(), mdx()], mdastExtensions: [gfmFromMarkdown(), mdxFromMarkdown()] };
  const property = fc.property(fc.array(fragments, { maxLength: 16, size: "max" }), (parts) => {
    expect(parseMarkdown(parts.join(""), () => {})).toEqual(fromMarkdown(parts.join(""), plain));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
