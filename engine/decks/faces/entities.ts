import { fromHtml } from "hast-util-from-html";

const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const COMMON_ENTITIES: Record<string, string> = {
  "&amp;": "&",
  "&lt;": "<",
  "&gt;": ">",
  "&quot;": '"',
  "&nbsp;": "\u00a0",
  "&#39;": "'",
  "&#x27;": "'",
  "&#58;": ":",
  "&#123;": "{",
  "&#125;": "}",
};

export const escapeText = (text: string): string =>
  text.replace(/[&<>]/g, (character) => ESCAPES[character] ?? character);

export const escapeAttribute = (text: string): string =>
  text.replace(/[&<>"]/g, (character) => ESCAPES[character] ?? character);

/** The HTML parser knows every entity but is slow to start, so common entities bypass it. */
export function decodeText(html: string): string {
  if (!html.includes("&")) return html;
  let areAllCommon = true;
  const text = html.replace(/&[#\w]+;?/g, (entity) => {
    areAllCommon &&= entity in COMMON_ENTITIES;
    return COMMON_ENTITIES[entity] ?? entity;
  });
  if (areAllCommon) return text;
  const [node] = fromHtml(html.replaceAll("<", "&lt;"), { fragment: true }).children;
  return node?.type === "text" ? node.value : "";
}

/** In an attribute an entity needs its semicolon, or `?a=1&copy=2` would lose its second parameter. */
export function decodeAttribute(html: string): string {
  return html.includes("&") ? decodeText(html.replace(/&(?![#\w]+;)/g, "&amp;")) : html;
}
