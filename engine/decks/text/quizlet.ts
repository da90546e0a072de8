import { escapeRegExp } from "../../escape-regexp";
import { countNewlines, dropTrailingEmpty, MAX_ROWS, type Row, splitRows, tooManyRowsError } from "./rows";

// Quizlet writes a term, a separator and a definition, and escapes nothing.

interface Chunk {
  line: number;
  text: string;
}

export const DASHES = [" - ", " – ", " — "];
/** These separators are also punctuation, so a line is split only at the first. */
const SPLITS_ONCE = [...DASHES, ": ", "? ", "  "];
const ANY_DASH = / [-–—] /;

/** Parses a file whose cards end at a semicolon or a blank line. Returns null if each line is a card. */
export function multilineCards(text: string, separator: string): Row[] | null {
  const pattern = separatorPattern(text, separator);
  return cardChunks(text, separator, pattern)?.map((chunk) => rowOf(chunk, pattern)) ?? null;
}

export function cardsByLine(text: string, separator: string): Row[] {
  if (!SPLITS_ONCE.includes(separator))
    return splitRows(text, { separator, hasQuoting: false, ignoresSpaced: hasUnspacedSeparators(text, separator) })
      .rows;
  const pattern = separatorPattern(text, separator);
  // A word processor turns some hyphens into dashes, and leaves others.
  const fallback = DASHES.includes(separator) ? ANY_DASH : pattern;
  return splitChunks(text, /\n/g).map((chunk) => rowOf(chunk, pattern.test(chunk.text) ? pattern : fallback));
}

export const BLANK_LINES = /\n[ \t]*\n/g;

function cardChunks(text: string, separator: string, pattern: RegExp): Chunk[] | null {
  const linesWithSeparator = (chunk: Chunk): number =>
    chunk.text.split("\n").filter((line) => pattern.test(line.trimStart())).length;

  const hasTwoOnALine = text
    .slice(0, 100_000)
    .split("\n")
    .some((line) => line.split(pattern, 3).length > 2);
  if (separator !== ";" && hasTwoOnALine) {
    const chunks = rejoinDefinitions(splitChunks(text.trimEnd(), /;(?!\s)/g), pattern);
    const isPair = (chunk: Chunk): boolean => chunk.text.split(pattern, 3).length === 2;
    const isOneLine = !text.trim().includes("\n");
    if (chunks.length > 1 && (chunks.every(isPair) || (isOneLine && chunks.length > 2))) return chunks;
  }
  if (text.search(BLANK_LINES) < 0) return null;
  const blocks = splitChunks(text, BLANK_LINES);
  // If only the first card seems to have several lines, the upper ones are a title.
  const hasTitle = !pattern.test(text.trimStart().split("\n", 1).join(""));
  if (hasTitle && blocks.slice(1).every((block) => !block.text.trim().includes("\n"))) return null;
  const counts = blocks.map(linesWithSeparator);
  const cards = counts.filter((count) => count === 1).length;
  return cards > 1 && cards * 2 > blocks.length && counts.every((count) => count <= 1) ? blocks : null;
}

/** A chunk with no separator is the rest of a definition that contains a semicolon. */
function rejoinDefinitions(chunks: Chunk[], pattern: RegExp): Chunk[] {
  const joined: Chunk[] = [];
  for (const chunk of chunks) {
    const last = joined.at(-1);
    if (last && !pattern.test(chunk.text)) last.text += `;${chunk.text}`;
    else joined.push(chunk);
  }
  return joined;
}

export function splitChunks(text: string, delimiter: RegExp): Chunk[] {
  const chunks: Chunk[] = [];
  let start = 0;
  let line = 1;
  const take = (end: number, gap: string): void => {
    const chunk = text.slice(start, end);
    const content = chunk.trimStart();
    if (content !== "") chunks.push({ line: line + countNewlines(chunk) - countNewlines(content), text: chunk });
    if (chunks.length > MAX_ROWS) throw tooManyRowsError();
    line += countNewlines(chunk) + countNewlines(gap);
    start = end + gap.length;
  };
  for (const match of text.matchAll(delimiter)) take(match.index, match[0]);
  take(text.length, "");
  return chunks;
}

function rowOf({ line, text }: Chunk, pattern: RegExp): Row {
  const content = text.replace(/^\n+/, "");
  const match = pattern.exec(content);
  if (!match) return { line, cells: [content.trim()], width: 1 };
  const front = content.slice(0, match.index) + (match[0] === "? " ? "?" : "");
  const sides = [front, content.slice(match.index + match[0].length)];
  // More columns on one line are extra fields, but a dash, or a tab on a later line, is part of the definition.
  const hasColumns = !SPLITS_ONCE.includes(match[0]) && !content.trim().includes("\n");
  const cells = (hasColumns ? content.split(pattern) : sides).map((cell) => cell.trim());
  return { line, cells: dropTrailingEmpty(cells), width: cells.length };
}

function separatorPattern(text: string, separator: string): RegExp {
  return new RegExp(escapeRegExp(separator) + (hasUnspacedSeparators(text, separator) ? "(?! )" : ""));
}

/** In `[1, 2].sum,3` only the comma without a space separates. This applies if every card has such a comma. */
function hasUnspacedSeparators(text: string, separator: string): boolean {
  if (separator !== "," && separator !== ";") return false;
  const sample = text.slice(0, 100_000).trim();
  const unspaced = new RegExp(`${separator}\\S`);
  const areUnspaced = (cards: string[]): boolean => {
    const separated = cards
      .slice(0, sample.length < 99_000 ? undefined : -1)
      .filter((card) => card.includes(separator));
    const body = separated.length > 2 ? separated.slice(1) : separated;
    return body.length > 0 && body.every((card) => unspaced.test(card));
  };
  const blocks = sample.split(BLANK_LINES);
  const hasOneEach = blocks.every((block) => block.split(unspaced, 3).length <= 2);
  return areUnspaced(sample.split("\n")) || (blocks.length > 1 && hasOneEach && areUnspaced(blocks));
}
