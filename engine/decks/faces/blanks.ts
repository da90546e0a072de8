import { ankiClozes, type Cloze, type ClozePart, everyCloze } from "./cloze";
import { BLOCK_TAGS, tokensOf, VOID_TAGS } from "./tokens";

export type Side = "question" | "answer";

/** Each side of each card of a note reads the same field, so the last one read is kept. */
let lastRead = { html: "", parts: ankiClozes("") };

function clozesIn(html: string): ClozePart[] {
  if (html !== lastRead.html) lastRead = { html, parts: ankiClozes(html) };
  return lastRead.parts;
}

const activeIn = (parts: ClozePart[], number: number): Cloze[] =>
  everyCloze(parts).filter(({ numbers }) => numbers.includes(number));

export const hasCloze = (html: string, number: number): boolean => activeIn(clozesIn(html), number).length > 0;

/** Null if the field has no cloze of that number. */
export function withBlanks(html: string, number: number, side: Side): string | null {
  const parts = clozesIn(html);
  return activeIn(parts, number).length > 0 ? written(parts, number, side) : null;
}

export const withoutBlanks = (html: string): string => revealed(clozesIn(html));

/** Only what the card hides, or on the question the hints for it. */
export function blanksAlone(html: string, number: number, side: Side): string[] {
  return activeIn(clozesIn(html), number).map((cloze) =>
    side === "question" ? cloze.hint || "…" : revealed(cloze.parts),
  );
}

function revealed(parts: ClozePart[]): string {
  return parts.map((part) => (typeof part === "string" ? part : revealed(part.parts))).join("");
}

function written(parts: ClozePart[], number: number, side: Side): string {
  const writePart = (part: ClozePart): string => {
    if (typeof part === "string") return part;
    if (!part.numbers.includes(number)) return written(part.parts, number, side);
    return marked(side === "question" ? `[${part.hint || "…"}]` : revealed(part.parts));
  };
  return parts.map(writePart).join("");
}

/** One mark cannot hold a cloze that runs across paragraphs or out of an element, so then each run of text gets its own. */
function marked(html: string): string {
  const tokens = html.includes("<") ? tokensOf(html) : [];
  let depth = 0;
  const staysInLine = tokens.every((token) => {
    if (token.kind === "text" || VOID_TAGS.has(token.name)) return true;
    depth += token.kind === "open" ? 1 : -1;
    return depth >= 0 && !BLOCK_TAGS.has(token.name);
  });
  if (staysInLine && depth === 0) return `<mark>${html}</mark>`;
  return tokens
    .map(({ kind, source }) => (kind === "text" && source.trim() ? `<mark>${source}</mark>` : source))
    .join("");
}
