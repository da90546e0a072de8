import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { BUILT_IN_TYPES } from "../note";
import { fieldsAsAnkiHtml, fieldText } from "./fields";
import { cardText } from "./render";
import { basic, frontOf, rendered } from "./testing";

describe("Markdown", () => {
  test.each([
    ["one\ntwo **b** ~~c~~", "<p>one<br>two <strong>b</strong> <del>c</del></p>"],
    ["#<Class:Foo> <T> <script>x</script>", "<p>#&lt;Class:Foo> &lt;T> &lt;script>x&lt;/script></p>"],
    ["<div>\na", "<p>&lt;div><br>a</p>"],
    ["procs[0](1) [x](javascript:y) [^a]", "<p>procs[0](1) [x](javascript:y) [^a]</p>"],
    ["# Title", '<div class="heading">Title</div>'],
    ["```sh\n  a <b>\n```", '<pre><code class="language-sh">  a &lt;b></code></pre>'],
    ["`[sound:a.mp3]` [sound: true]", "<p><code>[sound:a.mp3]</code> [sound: true]</p>"],
    ["![A cat](my%20cat.png)", '<p><img src="my cat.png" alt="A cat" data-media></p>'],
  ])("%j becomes %s", (source, html) => expect(frontOf("markdown", source)).toBe(html));

  test("has tables and task lists", () => {
    expect(frontOf("markdown", "| a |\n| -: |\n| b |")).toContain('<td style="text-align: right">b</td>');
    expect(fieldText("- [x] a\n- [ ] b", "markdown")).toBe("☑ a\n☐ b");
  });
});

describe("text", () => {
  test("is shown as typed", () => {
    expect(frontOf("text", "def a\n  *b* <i> &amp;\nend")).toBe(
      '<span class="verbatim">def a\n  *b* &lt;i> &amp;amp;\nend</span>',
    );
  });

  test("is exactly the fields as plain text, and the same after a round trip through Anki", () => {
    const fragments = fc.constantFrom(...'a<>&;{}:*"\n\t ', "&amp;", "<br>", "<!--");
    const field = fc.string({ unit: fragments }).filter((text) => text.trim() !== "");
    const isExact = fc.property(field, field, (front, back) => {
      const note = basic("text", front, back);
      expect(cardText(note, 0)).toEqual({ front, back });
      expect(cardText(basic("html", ...fieldsAsAnkiHtml(note)), 0)).toEqual({ front, back });
    });
    fc.assert(isExact, { seed: 1 });
  });
});

test.each(["html", "markdown", "text"])("a sound plays in %s", (format) => {
  expect(frontOf(format, "[sound:_a_ b.mp3]")).toContain('<audio src="_a_ b.mp3" controls data-media></audio>');
});

test.each(["html", "markdown", "text"])("a prints note in %s shows its code and output as they are", (format) => {
  const note = { type: BUILT_IN_TYPES.prints, format, fields: ["p [sound:a], <b>\n  *x*", "\n#<A>", ""] };
  expect(rendered(note)).toMatchObject({
    front: '<p>What does this print?</p><pre><code class="language-ruby">p [sound:a], &lt;b>\n  *x*</code></pre>',
    answerOnly: '<pre><code class="language-text">\n#&lt;A></code></pre>',
  });
});

test("HTML goes back to Anki unchanged", () => {
  const fields = ["<b class=x>a</B>{{c1::b}}", " <script>c</script>"];
  expect(fieldsAsAnkiHtml(basic("html", ...fields))).toEqual(fields);
});

test.each([
  ["a<br>b<div>c</div><div><br></div><div>d</div>", "a\nb\nc\n\nd"],
  ["  a \n <b> b</b>&nbsp;", "a b"],
  ["def a<br>&nbsp; &nbsp;b<br>end", "def a\n   b\nend"],
  ["<pre>def a\n  b\nend</pre>c", "def a\n  b\nend\nc"],
  ["&lt;&eacute;&#x1F600;&amp;lt; & 1 < 2", "<é😀&lt; & 1 < 2"],
  ["<style>p{}</style><script>'<b>'</script><!-- > -->a<i hidden>b</i>", "a"],
  ['<img alt=">" src="a%20b.png"> [sound:c.mp3]', "[picture: a b.png] [sound: c.mp3]"],
  ["<table><tr><td>a<td>b<tr><td>c<td>d</table>", "a\tb\nc\td"],
  ["<ruby>本<rp>(</rp><rt>ほん</rt><rp>)</rp></ruby>", "本(ほん)"],
])("the plain text of %j is %j", (html, text) => {
  expect(fieldText(html, "html")).toBe(text);
  expect(cardText(basic("html", html, html), 0)).toEqual({ front: text, back: text });
});
