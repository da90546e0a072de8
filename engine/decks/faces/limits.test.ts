import { expect, test } from "vitest";
import { FACE_LIMITS } from "./limits";
import { ordinalsOf } from "./ordinals";
import { cardText } from "./render";
import { basic, cloze, frontOf, imported, rendered } from "./testing";

test("deeply nested HTML is flattened and keeps its content", () => {
  const depth = FACE_LIMITS.elementDepth;
  expect(frontOf("html", `${"<b>".repeat(9000)}a`)).toBe(`${"<b>".repeat(depth)}a${"</b>".repeat(depth)}`);
});

test("a side with too many elements is shown as plain text", () => {
  expect(frontOf("html", "<i>a".repeat(20_000))).toBe(`<div class="verbatim">${"a".repeat(20_000)}</div>`);
});

test("formatting that the parser would copy into every block is shown as plain text", () => {
  const html = `<p>${"<b>".repeat(30)}${"<div>a</div>".repeat(5000)}`;
  expect(frontOf("html", html)).toBe(`<div class="verbatim">${Array(5000).fill("a").join("\n")}</div>`);
});

test.each([
  ">".repeat(1500),
  "- ".repeat(1500),
  "*a ".repeat(900) + "a* ".repeat(900),
  "[".repeat(30_000),
  `http://a.test/${".".repeat(40_000)}a`,
])("Markdown past a limit is shown as typed (%#)", (source) =>
  expect(cardText(basic("markdown", source, ""), 0).front).toBe(source),
);

test.each(["html", "text"])("clozes in %s nest only so deep", (format) => {
  const note = cloze(format, `${"{{c1::".repeat(10)}${"{{c2::".repeat(10_000)}a${"}}".repeat(10_010)}`, "");
  expect(ordinalsOf(note)).toEqual([0]);
  expect(cardText(note, 0).front).toMatch(/^\[/);
});

test("sections nest to any depth", () => {
  const question = `${"{{#A}}".repeat(20_000)}{{A}}${"{{/A}}".repeat(20_000)}`;
  expect(rendered(imported(question, "", { A: "a" })).front).toBe("a");
});

test("a template that repeats a long field too often is truncated, with a notice", () => {
  const { front } = cardText(imported("{{A}}".repeat(20_000), "", { A: "a".repeat(400_000) }), 0);
  expect(front.length).toBeLessThan(FACE_LIMITS.sideCharacters + 100);
  expect(front.slice(-20)).toContain("too long to show");
});
