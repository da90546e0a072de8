import type { ImportWarning } from "../deck-file";
import { decodeText } from "../faces/entities";
import { ALLOWED_TAGS } from "../faces/sanitize";
import { NOTE_LIMITS } from "../note";
import { warnAboutRows } from "./row-warning";
import type { Row } from "./rows";

// Distinguishes cells written in HTML from Ruby, such as `#<Foo>`, and from cards about HTML, such as `<b>`.

const KNOWN_TAGS = new Set([...ALLOWED_TAGS, ..."big center font h1 h2 h3 h4 h5 h6 rp source strike tt".split(" ")]);
const OPTIONAL_END = new Set("dd dt li p rp rt td th tr".split(" "));
const TAG = /<(\/?)([a-z][a-z\d]{0,9})((?:\s+[\w-]+(?:=(?:"[^"<]*"|'[^'<]*'|[^\s"'<>]+))?){0,20})\s*\/?>/gi;
const ENTITY = /&(?:[a-z]{2,8}|#\d{2,6}|#x[\da-f]{2,5});/i;
const BLOCK = /<(?:br|div|p|pre|ul|ol|table)\b/i;

interface TagScan {
  /** The offsets of the tags that are real markup. */
  markup: Set<number>;
  /** The cell has a tag that is meant literally, as on a card about HTML. */
  hasLiteralTag: boolean;
}

function scanTags(cell: string): TagScan {
  const markup = new Set<number>();
  const unclosed = new Map<string, number[]>();
  const isAboutHtml = /\b(?:tags?|elements?|html)\b/i.test(cell.replace(TAG, ""));
  let hasLiteralTag = false;
  for (const { 0: tag, 1: slash, 2: rawName = "", 3: attributes = "", index } of cell.matchAll(TAG)) {
    const name = rawName.toLowerCase();
    const before = cell[index - 1] ?? "";
    if (!KNOWN_TAGS.has(name) || (!slash && before === "#")) continue;
    if (!slash && isInCode(cell, index)) hasLiteralTag = true;
    else if (slash) {
      const opening = unclosed.get(name)?.pop();
      if (opening === undefined) hasLiteralTag = true;
      else markup.add(opening).add(index);
    } else if (name === "img" || name === "source") {
      if (/\bsrc=/i.test(attributes)) markup.add(index);
      else hasLiteralTag = true;
    } else if (name === "br" || name === "hr") {
      const isWord = before === " " && /^[ ?.]?$/.test(cell[index + tag.length] ?? "");
      if (tag === cell.trim() || (isWord && (isAboutHtml || cell.trimEnd().endsWith("?")))) hasLiteralTag = true;
      else markup.add(index);
    } else if (!unclosed.get(name)?.push(index)) unclosed.set(name, [index]);
  }
  const hasMarkup = markup.size > 0;
  for (const [name, starts] of unclosed)
    for (const start of starts) {
      if (hasMarkup && OPTIONAL_END.has(name)) markup.add(start);
      else hasLiteralTag = true;
    }
  return { markup, hasLiteralTag };
}

/** Whether `index` is between backticks, or in a string literal that is the whole cell or part of a line of code. */
function isInCode(cell: string, index: number): boolean {
  const before = cell.slice(Math.max(0, index - 200), index).replace(TAG, "");
  const isOpen = (quote: string): boolean => before.split(quote).length % 2 === 0;
  return isOpen("`") || (isOpen('"') && /(?:^|[=(,{[+>]\s*|<<\s*|\b(?:puts|p|print|return) )"[^"]*$/.test(before));
}

const hasText = (cell: string): boolean => /<(?:img|source)\b/i.test(cell) || cell.replace(TAG, "").trim() !== "";

type HtmlKind = "html" | "entities" | "about-html" | "none";

function classifyRow(cells: string[]): HtmlKind {
  if (cells.some((cell) => cell.length > NOTE_LIMITS.characters)) return "none";
  const scans = cells.filter((cell) => cell.includes("<")).map((cell) => ({ cell, ...scanTags(cell) }));
  const hasMarkup = scans.some(({ cell, markup }) => markup.size > 0 && hasText(cell));
  if (hasMarkup) return "html";
  if (scans.some(({ markup, hasLiteralTag }) => hasLiteralTag || markup.size > 0)) return "about-html";
  // Ruby's `&block;` looks like an entity, but decodes to no character.
  const hasEntity = (cell: string): boolean => [1, 2].includes(decodeText(ENTITY.exec(cell)?.[0] ?? "").length);
  if (!cells.some(hasEntity)) return "none";
  // A program that escapes text leaves no `<` or `&` unescaped.
  const isLiteral = (cell: string): boolean =>
    cell.replace(ENTITY, "").trim() === "" || /[<`]|&(?![#\w]+;)|^"|\b(?:entit|escap|html)/i.test(cell);
  return cells.some(isLiteral) ? "about-html" : "entities";
}

/** Decides row by row, so that one bold word does not change how the Ruby on other cards is parsed. */
export function findHtmlRows(rows: Row[]): { htmlRows: Set<Row>; warnings: ImportWarning[] } {
  const kinds = rows.map((row) => classifyRow(row.cells));
  const rowsOfKind = (...wanted: HtmlKind[]): Row[] =>
    rows.filter((_, index) => wanted.includes(kinds[index] ?? "none"));
  const found = rowsOfKind("html", "entities");
  const isAboutHtml = rowsOfKind("about-html").length >= found.length;
  const reason = isAboutHtml
    ? "HTML is shown as it is written, since other cards here seem to be about HTML."
    : "Tags and entities are read as HTML, and not shown as they are written.";
  return { htmlRows: new Set(isAboutHtml ? [] : found), warnings: warnAboutRows(found, reason, "format") };
}

/** Prepares a cell that was detected as HTML: escapes each `<` that starts no markup, and keeps line breaks. */
export function normalizeHtml(cell: string): string {
  const { markup } = scanTags(cell);
  const html = cell.replace(/<(?=[a-z/?]|!(?!--[^<>]*-->))/gi, (bracket, index: number) =>
    markup.has(index) ? bracket : "&lt;",
  );
  if (BLOCK.test(html)) return html;
  return html.replace(/^ +/gm, (spaces) => "&nbsp;".repeat(spaces.length)).replaceAll("\n", "<br>");
}
