import { escapeAttribute, escapeText } from "./entities";
import { FACE_LIMITS } from "./limits";
import { nodesText } from "./plain-text";
import { ALLOWED_TAGS, LANGUAGE_CLASS } from "./sanitize";
import type { InlineStyle } from "./styles";
import { attributeOf, BLOCK_TAGS, type OpenTag } from "./tokenize";
import { WEB_LINK } from "./urls";
import type { VisibleNode } from "./visible";

type Attributes = Record<string, string | undefined>;

const HEADING = /^h[1-6]$/;
const COPIED_ATTRIBUTES = ["lang", "dir", "title", "colspan", "rowspan", "start", "open"];
const RENAMED_TAGS = new Map([
  ["strike", "s"],
  ["tt", "code"],
]);

/** Serializes visible nodes with only the allowed tags and classes, within the limits on size and depth. */
export function serializeNodes(nodes: VisibleNode[]): string {
  if (isTooComplex(nodes)) return `<div class="verbatim">${escapeText(nodesText(nodes))}</div>`;
  const html: string[] = [];
  const open: { name: string; endTag: string; isListing: boolean }[] = [];
  for (const node of nodes) {
    const parent = open.at(-1);
    if (node.kind === "close") {
      html.push(open.pop()?.endTag ?? "");
    } else if (node.kind !== "open") {
      html.push(serializeLeaf(node));
    } else if (open.length >= FACE_LIMITS.elementDepth || (parent?.isListing && node.tag.name !== "mark")) {
      // The tag is dropped: it is too deep, or inside a listing, where the highlighter expects only text and marks.
      const isListing = parent?.isListing ?? false;
      const lineBreak = isListing ? "\n" : "<br>";
      open.push({ name: "", endTag: BLOCK_TAGS.has(node.tag.name) ? lineBreak : "", isListing });
    } else {
      const [name, attributes] = allowedElement(node.tag, node.inlineStyle);
      const isListing = parent?.isListing || (name === "code" && parent?.name === "pre");
      html.push(startTag(name, attributes));
      open.push({ name, endTag: `</${name}>`, isListing });
    }
  }
  return html.join("");
}

function isTooComplex(nodes: VisibleNode[]): boolean {
  let elements = 0;
  let depth = 0;
  let summedDepth = 0;
  for (const { kind } of nodes) {
    if (kind === "close") depth -= 1;
    else if (kind !== "text") elements += 1;
    if (kind !== "open") continue;
    depth += 1;
    if (depth <= FACE_LIMITS.elementDepth) summedDepth += depth;
  }
  return elements > FACE_LIMITS.elements || summedDepth > FACE_LIMITS.summedDepth;
}

function allowedElement(tag: OpenTag, inlineStyle: InlineStyle): [string, Attributes] {
  const attributes: Attributes = { style: inlineStyle.style || undefined };
  for (const name of COPIED_ATTRIBUTES) attributes[name] = attributeOf(tag, name)?.slice(0, 300);
  if (inlineStyle.keepsSpaces) attributes.class = "verbatim";
  if (HEADING.test(tag.name)) return ["div", { ...attributes, class: "heading" }];
  if (tag.name === "a") {
    const href = attributeOf(tag, "href")?.trim() ?? "";
    if (!WEB_LINK.test(href)) return ["span", attributes];
    return ["a", { ...attributes, href: href.replace(WEB_LINK, (scheme) => scheme.toLowerCase()) }];
  }
  if (tag.name === "code") {
    const classes = attributeOf(tag, "class")?.split(/\s+/);
    attributes.class = classes?.find((name) => LANGUAGE_CLASS.test(name)) ?? attributes.class;
  }
  const name = RENAMED_TAGS.get(tag.name) ?? tag.name;
  if (ALLOWED_TAGS.includes(name)) return [name, attributes];
  return [BLOCK_TAGS.has(name) ? "div" : "span", attributes];
}

function serializeLeaf(node: Exclude<VisibleNode, { kind: "open" | "close" }>): string {
  switch (node.kind) {
    case "break":
      return "<br>";
    case "rule":
      return "<hr>";
    case "text":
    case "notice":
      return escapeText(node.text);
    case "picture":
      return startTag("img", {
        src: node.src,
        // A file's name often gives the answer away.
        alt: attributeOf(node.tag, "alt")?.trim() || "Picture",
        width: attributeOf(node.tag, "width"),
        height: attributeOf(node.tag, "height"),
      });
    case "player":
      return `${startTag(node.player, { src: node.name, controls: "" })}</${node.player}>`;
  }
}

function startTag(name: string, attributes: Attributes): string {
  const html = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${escapeAttribute(value)}"`,
  );
  return `<${name}${html.join("")}>`;
}
