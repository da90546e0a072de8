import fc from "fast-check";
import { toHtml } from "hast-util-to-html";
import { visit } from "unist-util-visit";
import { expect, test } from "vitest";
import { renderCard } from "./render";
import { parseAndSanitize } from "./sanitize";
import { basic, frontOf } from "./testing";

const UNSAFE = [
  ["a<script>alert(1)</script><style>*{color:red}</style>", "a"],
  ['<b onclick="x()" id="main" name="n" class="fixed" data-media>a</b>', "<b>a</b>"],
  ['<a href="java&#10;script:x()">a</a><a href="/settings">b</a>', "<span>a</span><span>b</span>"],
  ['<form action="/x"><input name=a><button formaction="/y">a</button></form>', "<div><span>a</span></div>"],
  ['<div style="position:fixed;inset:0;background:url(//e.test/a)">a</div>', "<div>a</div>"],
  ['<base href="//e.test"><link rel=stylesheet href=a.css><meta http-equiv=refresh content=0>a', "a"],
  ['<svg onload="x()"><image href="//e.test/a"/></svg>a', "[drawing not loaded]a"],
  ['<iframe src="https://e.test"></iframe>', "[embedded content not loaded: https://e.test]"],
  ['<img src="https://e.test/a.png">', "[picture not loaded: https://e.test/a.png]"],
  ['<img src="//e.test/a.png">', "[picture not loaded: //e.test/a.png]"],
  ['<img src="..%2Fapi">', "[picture not loaded: ..%2Fapi]"],
  ['<img src="data:image/svg+xml,<svg/>">', "[picture not loaded: data:image/svg+xml]"],
  ["[sound:https://e.test/a.mp3]", "[sound not loaded: https://e.test/a.mp3]"],
  ['<img src=a.png srcset="//e.test/a 2x" onerror=x()>', '<img src="a.png" alt="Picture" data-media>'],
  ['<video src=a.mp4 poster="//e.test/a" autoplay>no</video>', '<video src="a.mp4" controls data-media></video>'],
];

test.each(UNSAFE)("%s is made harmless", (html, safe) => expect(frontOf("html", html)).toBe(safe));

test.each([
  ["<ul><li>a<sub>1</sub><li><u>b</u></ul>", "<ul><li>a<sub>1</sub></li><li><u>b</u></li></ul>"],
  ["<table><tr><td colspan=2>a</table>", '<table><tbody><tr><td colspan="2">a</td></tr></tbody></table>'],
  ["<h1 class=big>a</h1>", '<div class="heading">a</div>'],
  [
    "<a href='HTTP://e.test?a&copy=1'>a</a>",
    '<a href="http://e.test?a&amp;copy=1" rel="noreferrer noopener" target="_blank">a</a>',
  ],
  [
    '<p style="FONT-WEIGHT:700;color:rgb(255, 0, 0);font-size:90px">a</p>',
    '<p style="font-weight: 700; color: light-dark(#e60000, #ff4040)">a</p>',
  ],
  ["<font color=green>a</font>", '<span style="color: light-dark(#008000, #339933)">a</span>'],
  ['<font color="#00f">a</font>', '<span style="color: light-dark(#0000ff, #8080ff)">a</span>'],
  ['<i style="color:#111">a</i><i style="color:white">b</i><i style="color:#888">c</i>', "<i>a</i><i>b</i><i>c</i>"],
  ['<div><span style="display: none !important"><span>a</span>b</div>c', "<div></div>c"],
  ['<pre><code class="x language-c"><b>a</b><br>b</code></pre>', '<pre><code class="language-c">a\nb</code></pre>'],
  ["<audio><source src=a.ogg><source src=a.mp3>no</audio>", '<audio src="a.ogg" controls data-media></audio>'],
  ["[sound:a.webm]", '<video src="a.webm" controls data-media></video>'],
  [
    '<img src="data:image/png;base64,AA==" width=20>',
    '<img src="data:image/png;base64,AA==" alt="Picture" width="20">',
  ],
  ["\\(x^2\\) [latex]\\pi[/latex]", "\\(x^2\\) [latex]\\pi[/latex]"],
])("%s keeps its meaning", (html, kept) => expect(frontOf("html", html)).toBe(kept));

test("a stored picture keeps its file name, from which the app builds a URL", () => {
  expect(renderCard(basic("html", '<img src="a%20&amp;%23.png">', ""), 0).front.children).toEqual([
    { type: "element", tagName: "img", properties: { src: "a &#.png", alt: "Picture", dataMedia: true }, children: [] },
  ]);
});

test("the allow-list holds on its own, with no rewriting before it", () => {
  for (const [html] of UNSAFE) {
    expect(toHtml(parseAndSanitize(html))).not.toMatch(
      /<(?:script|style|form|svg|iframe)|<[^>]*(?:e\.test|x\(\)|fixed|id=)/,
    );
  }
});

test("no combination of unsafe HTML gets anything past the allow-list", () => {
  const fragments = UNSAFE.flatMap(([html]) => html.split(/(?=[<" ])/));
  const html = fc.array(fc.constantFrom(...fragments, "<math>", "<table>", "<!--", ">"), {
    maxLength: 25,
    size: "max",
  });
  const isSafe = fc.property(html, (parts) => {
    visit(renderCard(basic("html", parts.join(""), ""), 0).front, "element", ({ tagName, properties }) => {
      expect(["b", "div", "span", "img", "video", "audio", "table"]).toContain(tagName);
      for (const name of Object.keys(properties)) expect(["src", "alt", "controls", "dataMedia"]).toContain(name);
      expect(properties.src ?? "").not.toMatch(/[:/\\]/);
    });
  });
  fc.assert(isSafe, { seed: 1, numRuns: 300 });
});
