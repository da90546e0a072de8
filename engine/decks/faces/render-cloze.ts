import { allClozes, type Cloze, type ClozePart, parseAnkiClozes } from "./cloze";
import { BLOCK_TAGS, tokenize, VOID_TAGS } from "./tokenize";

export type Side = "question" | "answer";

/** Every side of every card of a note parses the same field, so the last result is cached. */
let cache = { html: "", parts: parseAnkiClozes("") };

function parseCached(html: string): ClozePart[] {
  if (html !== cache.html) cache = { html, parts: parseAnkiClozes(html) };
  return cache.parts;
}

const withNumber = (parts: ClozePart[], number: number): Cloze[] =>
  allClozes(parts).filter(({ numbers }) => numbers.includes(number));

export const hasCloze = (html: string, number: number): boolean => withNumber(parseCached(html), number).length > 0;

/** Null if the field has no cloze of that number. */
export function renderCloze(html: string, number: number, side: Side): string | null {
  const parts = parseCached(html);
  return withNumber(parts, number).length > 0 ? render(parts, number, side) : null;
}

export const revealClozes = (html: string): string => reveal(parseCached(html));

/** Anki's `cloze-only` filter: the hints on the question side, and the hidden text on the answer side. */
export function renderClozeOnly(html: string, number: number, side: Side): string[] {
  return withNumber(parseCached(html), number).map((cloze) =>
    side === "question" ? cloze.hint || "…" : reveal(cloze.parts),
  );
}

function reveal(parts: ClozePart[]): string {
  return parts.map((part) => (typeof part === "string" ? part : reveal(part.parts))).join("");
}

function render(parts: ClozePart[], number: number, side: Side): string {
  const renderPart = (part: ClozePart): string => {
    if (typeof part === "string") return part;
    if (!part.numbers.includes(number)) return render(part.parts, number, side);
    return highlight(side === "question" ? `[${part.hint || "…"}]` : reveal(part.parts));
  };
  return parts.map(renderPart).join("");
}

/** One `<mark>` cannot span blocks or unbalanced tags, so in that case each text run gets its own. */
function highlight(html: string): string {
  const tokens = html.includes("<") ? tokenize(html) : [];
  let depth = 0;
  const isInline = tokens.every((token) => {
    if (token.kind === "text" || VOID_TAGS.has(token.name)) return true;
    depth += token.kind === "open" ? 1 : -1;
    return depth >= 0 && !BLOCK_TAGS.has(token.name);
  });
  if (isInline && depth === 0) return `<mark>${html}</mark>`;
  return tokens
    .map(({ kind, source }) => (kind === "text" && source.trim() ? `<mark>${source}</mark>` : source))
    .join("");
}
