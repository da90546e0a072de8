import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ordinalsOf } from "./ordinals";
import { cardText } from "./render";
import { basic, imported, rendered } from "./testing";

const FIELDS = { A: "a", B: "<b>b</b>", Empty: " <br><div></div>", Word: "日本[にほん]の 本[ほん]" };
const front = (question) => rendered(imported(question, "", FIELDS)).front;

describe("a template", () => {
  test.each([
    ["{{ A }}-{{B}}", "a-<b>b</b>"],
    ["{{#A}}1{{#Empty}}2{{/Empty}}{{^Empty}}3{{^A}}4{{/A}}{{/Empty}}{{/A}}5", "135"],
    ["{{text:B}}", "b"],
    ["{{hint:text:B}}", "<details><summary>B</summary>b</details>"],
    ["{{furigana:Word}}", "<ruby>日本<rt>にほん</rt></ruby>の<ruby>本<rt>ほん</rt></ruby>"],
    ["{{kanji:Word}} {{kana:Word}}", "日本の本 にほんのほん"],
    ["{{Type}}/{{Card}}/{{Tags}}{{Deck}}{{Subdeck}}{{CardFlag}}{{#Tags}}tags{{/Tags}}", "Words/Card 1/"],
    ["{{edit:A}}{{tts en_US voices=Bob:B}}", "a"],
    ["{{tts en_US:B}}", "<b>b</b>"],
    ["{{A}} {{Misspelt}}", "a {{Misspelt}}"],
    ["{{/A}}x{{#A}}y", "xy"],
    ["{{#Empty}}{{#A}}x{{/Empty}}y{{/A}} {{A", "y {{A"],
  ])("%s shows %s", (question, html) => expect(front(question)).toBe(html));

  test("never reads a field as a template", () => {
    for (const format of ["html", "text", "markdown"]) {
      const note = basic(format, "{{Back}} {{c1::x}} $&", "{{FrontSide}}");
      expect(cardText(note, 0)).toEqual({ front: "{{Back}} {{c1::x}} $&", back: "{{FrontSide}}" });
    }
  });

  test("can put a field's text in a link", () => {
    const note = imported('<a href="https://example.com/{{text:A}}">see</a>', "", { A: '<i>a"b</i>' });
    expect(rendered(note).front).toContain('href="https://example.com/a&quot;b"');
  });

  test("never throws, however malformed", () => {
    const fragments = fc.constantFrom(
      ..."{{ }} {{A}} {{#A}} {{^B}} {{/A}} {{/B}} : cloze: type: hint: A < >".split(" "),
    );
    const template = fc.array(fragments, { maxLength: 15 }).map((parts) => parts.join(""));
    const renders = fc.property(template, template, (question, answer) => {
      const note = imported(question, answer, FIELDS);
      for (const ordinal of [...ordinalsOf(note), 7]) rendered(note, ordinal);
    });
    fc.assert(renders, { seed: 1 });
  });
});

describe("the back without the question", () => {
  test.each([
    ["{{FrontSide}}\n\n<hr id=answer>\n\n{{B}}", "<b>b</b>"],
    ['Q: {{A}}<hr class="x" id="answer" />{{B}} {{A}}', "<b>b</b> a"],
    ["{{FrontSide}}<hr>{{B}}", "<b>b</b>"],
    ["{{A}}<br>{{B}}", "<b>b</b>"],
    ["{{B}}<br>{{FrontSide}}", "<b>b</b>"],
    ["{{A}}<br>{{kana:Word}}<hr id=answer>{{B}}", "にほんのほん<hr><b>b</b>"],
  ])("of %j is %s", (answer, html) => expect(rendered(imported("Q: {{A}}", answer, FIELDS)).answerOnly).toBe(html));

  test("does not remove the question from the full back", () => {
    expect(rendered(basic("html", "q", "a"))).toEqual({
      front: "q",
      back: "q<hr>a",
      answerOnly: "a",
      typedAnswer: null,
    });
  });

  test("has no leading or trailing rule", () => {
    expect(rendered(basic("html", "q", "<div><br></div>")).back).toBe("q<div></div>");
    expect(rendered(basic("html", "", "a")).back).toBe("a");
  });
});

describe("typing the answer", () => {
  test.each(["type", "type:nc"])("%s shows the expected text on the back only", (filter) => {
    const fields = { A: "a", B: "<b>x</b> &lt;<br>é[sound:b.mp3]" };
    expect(rendered(imported(`{{A}}{{${filter}:B}}`, `{{A}}<hr id=answer>{{${filter}:B}}`, fields))).toEqual({
      front: "a",
      back: "a<hr><div>x &lt; é</div>",
      answerOnly: "<div>x &lt; é</div>",
      typedAnswer: "x < é",
    });
  });

  test("shows it once when the input comes back through FrontSide", () => {
    for (const answer of ["{{FrontSide}}", "{{FrontSide}}<hr id=answer>", "{{FrontSide}}<hr id=answer>{{B}}"]) {
      expect(cardText(imported("{{A}}{{type:B}}", answer, FIELDS), 0)).toEqual({ front: "a", back: "b" });
    }
  });

  test("expects the blanks of a cloze, and a repeated one once", () => {
    const Text = "{{c1::a::hint}} {{c2::b}} {{c1::c}} {{c2::b}}";
    const note = imported("{{cloze:Text}}{{type:cloze:Text}}", "{{cloze:Text}}", { Text });
    expect([rendered(note, 0).typedAnswer, rendered(note, 1).typedAnswer]).toEqual(["a, c", "b"]);
  });

  test("expects no answer for an empty field", () => {
    expect(rendered(imported("{{A}}{{type:Empty}}", "", FIELDS)).typedAnswer).toBeNull();
  });
});
