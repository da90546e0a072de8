import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fieldsAsAnkiHtml } from "./fields";
import { ordinalsOf } from "./ordinals";
import { cardText } from "./render";
import { cloze, imported, rendered } from "./testing";

describe("an imported cloze", () => {
  test("marks the blank on the front, and the answer on the back above the Extra field", () => {
    const back = "<mark><b>a</b></mark> b <mark>c</mark><hr>more";
    expect(rendered(cloze("html", "{{c1::<b>a</b>}} {{c2::b}} {{c1::c::hint}}", "more"))).toMatchObject({
      front: "<mark>[…]</mark> b <mark>[hint]</mark>",
      back,
      answerOnly: back,
    });
  });

  test("may nest, and may belong to several cards", () => {
    const note = cloze("html", "{{c1::a {{c2::b::inner}}::outer}} {{c2,4::c}}", "");
    const fronts = ordinalsOf(note).map((ordinal) => cardText(note, ordinal).front);
    expect(fronts).toEqual(["[outer] c", "a [inner] […]", "a b […]"]);
  });

  test("is cut at the first :: and the first }}, as in Anki", () => {
    expect(cardText(cloze("html", "{{c1::Net::HTTP}}", ""), 0)).toEqual({ front: "[HTTP]", back: "Net" });
    expect(cardText(cloze("html", "{{c1::a {b}}} c", ""), 0).front).toBe("[…]} c");
  });

  test("left open is ordinary text", () => {
    expect(cardText(cloze("html", "{{c1::a}} {{c2::b", ""), 0).front).toBe("[…] {{c2::b");
  });

  test("shows only the fields that hold its number, and its own sections", () => {
    const question = "{{cloze:A}}|{{cloze:B}}|{{cloze-only:B}}{{#c2}}!{{/c2}}";
    const note = imported(question, "{{cloze-only:B}}", { A: "a {{c1::x}}", B: "b {{c2::y}} {{c2::z::h}}" });
    expect(cardText(note, 0).front).toBe("a […]||");
    expect(cardText(note, 1)).toEqual({ front: "|b […] [h]|…, h!", back: "y, z" });
  });

  test("shows its text on a card whose cloze is gone", () => {
    expect(cardText(cloze("html", "test", "extra"), 0)).toEqual({ front: "test", back: "test\nextra" });
  });
});

describe.each(["markdown", "text"])("a cloze in %s", (format) => {
  test.each([
    ["{{c1::Net::HTTP}}", "[…]", "Net::HTTP"],
    ["{{c1::Net::HTTP :: A class}}", "[A class]", "Net::HTTP"],
    ["{{c1::Net::HTTP::a class}}", "[a class]", "Net::HTTP"],
    ["{{c1::::Object}}", "[…]", "::Object"],
    ["{{c1::Net::}}HTTP", "[…]HTTP", "Net::HTTP"],
    ["A{{c1::::}}B", "A[…]B", "A::B"],
    ["{{c1::Net::{{c2::HTTP}}}}", "[…]", "Net::HTTP"],
    ["{{c1::key: :: with {braces}}}", "[with {braces}]", "key:"],
    ["{{c1::each { |x| h = {a: x}}}}", "[…]", "each { |x| h = {a: x}}"],
    ['"#{{{c1::name}}}"', '"#{[…]}"', '"#{name}"'],
    ["{{c1::{}} x {{c2::{a}}}", "[…] x {a}", "{ x {a}"],
    ["{{c1::https://example.com/a}} b", "[…] b", "https://example.com/a b"],
    ["{{c1::a\nb}} c", "[…] c", "a\nb c"],
  ])("%j has the question %s", (text, front, back) =>
    expect(cardText(cloze(format, text, ""), 0)).toEqual({ front, back }),
  );

  test("is the same cloze after export to Anki", () => {
    const delimiters = ["{{c1::", "{{c2::", "{{c1,3::", "}}", "}}", "{", "}", "::", " :: ", ":"];
    const text = ["Net", "a", " ", "\n", "\n\n"];
    const others = ["`", "\n```\n", "**", "<T>", "&amp;", "\n- ", "[sound:a.mp3]", "![](b.png)", "\\", "|", "  "];
    const field = fc
      .array(fc.constantFrom(...delimiters, ...text, ...others), { maxLength: 20 })
      .map((parts) => parts.join(""));
    const survives = fc.property(field, field, field, (before, inside, extra) => {
      const note = cloze(format, `${before}{{c1::${inside}}}`, extra);
      const exported = cloze("html", ...fieldsAsAnkiHtml(note));
      expect(ordinalsOf(exported)).toEqual(ordinalsOf(note));
      for (const ordinal of ordinalsOf(note)) expect(cardText(exported, ordinal)).toEqual(cardText(note, ordinal));
    });
    fc.assert(survives, { seed: 1, numRuns: 200 });
  });
});

test("Ruby's braces and double colons are exported to Anki as entities", () => {
  expect(fieldsAsAnkiHtml(cloze("text", "{{c1::Net::HTTP {}::hint}}", "{{c2::x}}"))).toEqual([
    "{{c1::Net&#58;&#58;HTTP &#123;&#125;::hint}}",
    "&#123;&#123;c2&#58;&#58;x&#125;&#125;",
  ]);
});

test("a cloze works inside and around inline code", () => {
  expect(rendered(cloze("markdown", "`a.{{c1::send}}(:b)` {{c1::`Foo::bar`}}", "")).back).toBe(
    "<p><code>a.<mark>send</mark>(:b)</code> <mark><code>Foo::bar</code></mark></p>",
  );
});

test("a cloze spans lines of fenced code", () => {
  expect(rendered(cloze("markdown", "```\nclass A\n  {{c1::def b\n  end}}\nend\n```", ""))).toMatchObject({
    front: '<pre><code class="language-ruby">class A\n  <mark>[…]</mark>\nend</code></pre>',
    back: '<pre><code class="language-ruby">class A\n  <mark>def b\n  end</mark>\nend</code></pre>',
  });
});

test("a cloze across paragraphs is marked in each", () => {
  expect(rendered(cloze("markdown", "a {{c1::b\n\nc}} d", ""))).toMatchObject({
    front: "<p>a <mark>[…]</mark> d</p>",
    back: "<p>a <mark>b</mark></p>\n<p><mark>c</mark> d</p>",
  });
});

test("a cloze that a Markdown table would cut in half stays whole", () => {
  const note = cloze("markdown", "| a |\n| - |\n| {{c1::b | c}} |", "");
  expect(cardText(note, 0).front).toBe("| a |\n| - |\n| […] |");
});
