import type { ImportWarning } from "../deck-file";
import { decodeText } from "../faces/entities";
import { ALLOWED_TAGS } from "../faces/sanitize";
import { NOTE_LIMITS } from "../note";
import { warnAbout } from "./line-warning";
import type { Row } from "./rows";

// Tells cells that are written in HTML from Ruby, such as `#<Foo>`, and from cards about HTML, such as `<b>`.

const KNOWN_TAGS = new Set([...ALLOWED_TAGS, ..."big center font h1 h2 h3 h4 h5 h6 rp source strike tt".split(" ")]);
const OPTIONAL_END = new Set("dd dt li p rp rt td th tr".split(" "));
const TAG = /<(\/?)([a-z][a-z\d]{0,9})((?:\s+[\w-]+(?:=(?:"[^"<]*"|'[^'<]*'|[^\s"'<>]+))?){0,20})\s*\/?>/gi;
const ENTITY = /&(?:[a-z]{2,8}|#\d{2,6}|#x[\da-f]{2,5});/i;
const BLOCK = /<(?:br|div|p|pre|ul|ol|table)\b/i;

interface Scan {
  /** Where the tags that work as markup start. */
  markup: Set<number>;
  /** It shows a tag, as a card about HTML does. */
  quotesTag: boolean;
}

function scan(cell: string): Scan {
  const markup = new Set<number>();
  const unclosed = new Map<string, number[]>();
  const isAboutHtml = /\b(?:tags?|elements?|html)\b/i.test(cell.replace(TAG, ""));
  let quotesTag = false;
  for (const { 0: tag, 1: slash, 2: written = "", 3: attributes = "", index } of cell.matchAll(TAG)) {
    const name = written.toLowerCase();
    const before = cell[index - 1] ?? "";
    if (!KNOWN_TAGS.has(name) || (!slash && before === "#")) continue;
    if (!slash && isInCode(cell, index)) quotesTag = true;
    else if (slash) {
      const opening = unclosed.get(name)?.pop();
      if (opening === undefined) quotesTag = true;
      else markup.add(opening).add(index);
    } else if (name === "img" || name === "source") {
      if (/\bsrc=/i.test(attributes)) markup.add(index);
      else quotesTag = true;
    } else if (name === "br" || name === "hr") {
      const isWord = before === " " && /^[ ?.]?$/.test(cell[index + tag.length] ?? "");
      if (tag === cell.trim() || (isWord && (isAboutHtml || cell.trimEnd().endsWith("?")))) quotesTag = true;
      else markup.add(index);
    } else if (!unclosed.get(name)?.push(index)) unclosed.set(name, [index]);
  }
  const hasMarkup = markup.size > 0;
  for (const [name, starts] of unclosed)
    for (const start of starts) {
      if (hasMarkup && OPTIONAL_END.has(name)) markup.add(start);
      else quotesTag = true;
    }
  return { markup, quotesTag };
}

/** Between backticks, or in a string that is a whole cell or part of a line of code. */
function isInCode(cell: string, index: number): boolean {
  const before = cell.slice(Math.max(0, index - 200), index).replace(TAG, "");
  const isOpen = (quote: string): boolean => before.split(quote).length % 2 === 0;
  return isOpen("`") || (isOpen('"') && /(?:^|[=(,{[+>]\s*|<<\s*|\b(?:puts|p|print|return) )"[^"]*$/.test(before));
}

const hasText = (cell: string): boolean => /<(?:img|source)\b/i.test(cell) || cell.replace(TAG, "").trim() !== "";

type Markup = "html" | "entities" | "about-html" | "none";

/** What a row's cells show of HTML. */
function markupOf(cells: string[]): Markup {
  if (cells.some((cell) => cell.length > NOTE_LIMITS.characters)) return "none";
  const scans = cells.filter((cell) => cell.includes("<")).map((cell) => ({ cell, ...scan(cell) }));
  const hasMarkup = scans.some(({ cell, markup }) => markup.size > 0 && hasText(cell));
  if (hasMarkup) return "html";
  if (scans.some(({ markup, quotesTag }) => quotesTag || markup.size > 0)) return "about-html";
  // Ruby's `&block;` has the shape of an entity, and stands for no character.
  const hasEntity = (cell: string): boolean => [1, 2].includes(decodeText(ENTITY.exec(cell)?.[0] ?? "").length);
  if (!cells.some(hasEntity)) return "none";
  // A program that escapes text leaves no `<` or `&` bare.
  const isShown = (cell: string): boolean =>
    cell.replace(ENTITY, "").trim() === "" || /[<`]|&(?![#\w]+;)|^"|\b(?:entit|escap|html)/i.test(cell);
  return cells.some(isShown) ? "about-html" : "entities";
}

/** Row by row, so that one bold word does not change how the Ruby on the other cards is read. */
export function findHtmlRows(rows: Row[]): { htmlRows: Set<Row>; warnings: ImportWarning[] } {
  const kinds = rows.map((row) => markupOf(row.cells));
  const having = (...wanted: Markup[]): Row[] => rows.filter((_, at) => wanted.includes(kinds[at] ?? "none"));
  const found = having("html", "entities");
  const isAboutHtml = having("about-html").length >= found.length;
  const reason = isAboutHtml
    ? "HTML is shown as it is written, since other cards here seem to be about HTML."
    : "Tags and entities are read as HTML, and not shown as they are written.";
  return { htmlRows: new Set(isAboutHtml ? [] : found), warnings: warnAbout(found, reason, "format") };
}

/** A cell of a row that was found to be HTML. A `<` that starts no markup, and a line break, still show. */
export function asHtml(cell: string): string {
  const { markup } = scan(cell);
  const html = cell.replace(/<(?=[a-z/?]|!(?!--[^<>]*-->))/gi, (sign, index: number) =>
    markup.has(index) ? sign : "&lt;",
  );
  if (BLOCK.test(html)) return html;
  return html.replace(/^ +/gm, (spaces) => "&nbsp;".repeat(spaces.length)).replaceAll("\n", "<br>");
}
