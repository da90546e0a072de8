import fc from "fast-check";
import { toHtml } from "hast-util-to-html";
import { expect, test } from "vitest";
import { parseAroundLongText } from "./long-text";
import { markupOf } from "./markup";
import { cardText } from "./render";
import { safeTree } from "./sanitize";
import { basic, imported } from "./testing";
import { visiblePieces } from "./visible";

const LONG = "word ".repeat(50);
const PIECES = [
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

test("keeping long text from the parser changes nothing that is shown", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...PIECES), { maxLength: 12 }), (pieces) => {
      const markup = markupOf(visiblePieces(pieces.join("")));
      expect(toHtml(parseAroundLongText(markup, safeTree))).toBe(toHtml(safeTree(markup)));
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
