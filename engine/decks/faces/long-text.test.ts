import fc from "fast-check";
import { toHtml } from "hast-util-to-html";
import { expect, test } from "vitest";
import { parseSkippingLongText } from "./long-text";
import { cardText } from "./render";
import { parseAndSanitize } from "./sanitize";
import { serializeNodes } from "./serialize";
import { basic, imported } from "./testing";
import { visibleNodes } from "./visible";

const LONG = "word ".repeat(50);
const FRAGMENTS = [
  LONG,
  LONG,
  "<pre>",
  "</pre>",
  "<b>",
  "</b>",
  "<p>",
  "<table><tr><td>",
  "\n",
  "\r\n",
  "&lt;script&gt;",
  "&amp;",
  "\ufdd00;",
  `<i title="${LONG}">`,
];

test("skipping long text in the parser does not change the result", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 12 }), (fragments) => {
      const markup = serializeNodes(visibleNodes(fragments.join("")));
      expect(toHtml(parseSkippingLongText(markup, parseAndSanitize))).toBe(toHtml(parseAndSanitize(markup)));
    }),
    { seed: 12, numRuns: 300 },
  );
});

test("the start of a long card is found behind a long script or picture", () => {
  const text = LONG.repeat(400);
  const picture = `<img src="data:image/png;base64,${"A".repeat(50_000)}">`;
  for (const note of [
    basic("html", picture + text, "b"),
    imported(`<script>${"a > b;".repeat(9000)}</script>{{A}}`, "", { A: text }),
  ])
    expect(cardText(note, 0, 100).front).toBe(cardText(note, 0).front.slice(0, 100));
});
