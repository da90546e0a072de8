import type { Element, Root } from "hast";
import { fromHtml } from "hast-util-from-html";
import { type Schema, sanitize } from "hast-util-sanitize";
import { visit } from "unist-util-visit";
import { INLINE_PICTURE, MEDIA_NAME, WEB_LINK } from "./urls";

export const ALLOWED_TAGS = (
  "a abbr audio b bdi blockquote br caption cite code dd del details dfn div dl dt em figcaption figure hr i img ins " +
  "kbd li mark ol p pre q rb rt ruby s samp small span strong sub summary sup table tbody td tfoot th thead tr u ul " +
  "var video"
).split(" ");

export const LANGUAGE_CLASS = /^language-[\w+#-]{1,40}$/;
const STYLE =
  /^(?:(?:(?:font-weight|font-style|text-decoration|text-align): [a-z\d -]+|color: light-dark\(#[\da-f]{6}, #[\da-f]{6}\))(?:; |$))+$/;
const SIZE = /^[1-9]\d{0,3}$/;
const CELL_SPANS = ["colSpan", "rowSpan"].map((name): [string, RegExp] => [name, /^[1-9]\d?$/]);

const SCHEMA: Schema = {
  tagNames: ALLOWED_TAGS,
  attributes: {
    "*": ["title", "lang", ["dir", "ltr", "rtl", "auto"], ["style", STYLE], ["className", "verbatim", "heading"]],
    a: [["href", WEB_LINK]],
    audio: [["src", MEDIA_NAME], "controls"],
    code: [["className", LANGUAGE_CLASS, "verbatim"]],
    details: ["open"],
    img: [["src", MEDIA_NAME, INLINE_PICTURE], "alt", ["width", SIZE], ["height", SIZE]],
    ol: [["start", /^\d{1,9}$/]],
    td: CELL_SPANS,
    th: CELL_SPANS,
    video: [["src", MEDIA_NAME], "controls"],
  },
  protocols: { href: ["http", "https", "mailto"] },
  required: {},
  strip: ["script", "style"],
};

/** The security boundary: all card HTML passes through here, and no earlier processing is trusted. */
export function parseAndSanitize(html: string): Root {
  const page = fromHtml(`<!doctype html><body>${html}`).children.at(-1) as Element;
  const body = page.children.at(-1) as Element;
  const tree = sanitize({ type: "root", children: body.children }, SCHEMA) as Root;
  visit(tree, (node) => {
    // Trees are sent to the browser, which has no use for source positions.
    delete node.position;
    if (node.type !== "element") return;
    const { src, href } = node.properties;
    if (typeof src === "string" && MEDIA_NAME.test(src)) node.properties.dataMedia = true;
    if (href) Object.assign(node.properties, { rel: ["noreferrer", "noopener"], target: "_blank" });
  });
  return tree;
}
