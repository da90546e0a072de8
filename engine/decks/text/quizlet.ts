import { escapeRegExp, lineEndsIn, MAX_ROWS, type Row, splitRows, tooManyRows, withoutEmptyEnd } from "./rows";

// Quizlet writes a term, a separator and a definition, and escapes nothing.

interface Piece {
  line: number;
  text: string;
}

export const DASHES = [" - ", " – ", " — "];
/** These are punctuation too, so only the first on a line separates. */
const SPLITS_ONCE = [...DASHES, ": ", "? ", "  "];
const ANY_DASH = / [-–—] /;

/** The rows of a file in which a semicolon or a blank line ends a card. Null if a line does. */
export function cardsAcrossLines(text: string, separator: string): Row[] | null {
  const pattern = patternOf(text, separator);
  return cardPieces(text, separator, pattern)?.map((piece) => rowOf(piece, pattern)) ?? null;
}

export function cardsByLine(text: string, separator: string): Row[] {
  if (!SPLITS_ONCE.includes(separator))
    return splitRows(text, { separator, hasQuoting: false, isTight: isTight(text, separator) }).rows;
  const pattern = patternOf(text, separator);
  // A word processor turns some hyphens into dashes, and leaves others.
  const fallback = DASHES.includes(separator) ? ANY_DASH : pattern;
  return piecesOf(text, /\n/g).map((piece) => rowOf(piece, pattern.test(piece.text) ? pattern : fallback));
}

export const BLANK_LINES = /\n[ \t]*\n/g;

function cardPieces(text: string, separator: string, pattern: RegExp): Piece[] | null {
  const linesWithSeparator = (piece: Piece): number =>
    piece.text.split("\n").filter((line) => pattern.test(line.trimStart())).length;

  const hasTwoOnALine = text
    .slice(0, 100_000)
    .split("\n")
    .some((line) => line.split(pattern, 3).length > 2);
  if (separator !== ";" && hasTwoOnALine) {
    const pieces = joinLoose(piecesOf(text.trimEnd(), /;(?!\s)/g), pattern);
    const isPair = (piece: Piece): boolean => piece.text.split(pattern, 3).length === 2;
    const isOneLine = !text.trim().includes("\n");
    if (pieces.length > 1 && (pieces.every(isPair) || (isOneLine && pieces.length > 2))) return pieces;
  }
  if (text.search(BLANK_LINES) < 0) return null;
  const blocks = piecesOf(text, BLANK_LINES);
  // If only the first card seems to have several lines, the upper ones are a title.
  const isTitled = !pattern.test(text.trimStart().split("\n", 1).join(""));
  if (isTitled && blocks.slice(1).every((block) => !block.text.trim().includes("\n"))) return null;
  const counts = blocks.map(linesWithSeparator);
  const cards = counts.filter((count) => count === 1).length;
  return cards > 1 && cards * 2 > blocks.length && counts.every((count) => count <= 1) ? blocks : null;
}

/** A piece with no separator is the rest of a definition that has a semicolon in it. */
function joinLoose(pieces: Piece[], pattern: RegExp): Piece[] {
  const joined: Piece[] = [];
  for (const piece of pieces) {
    const last = joined.at(-1);
    if (last && !pattern.test(piece.text)) last.text += `;${piece.text}`;
    else joined.push(piece);
  }
  return joined;
}

export function piecesOf(text: string, between: RegExp): Piece[] {
  const pieces: Piece[] = [];
  let start = 0;
  let line = 1;
  const take = (end: number, gap: string): void => {
    const piece = text.slice(start, end);
    const content = piece.trimStart();
    if (content !== "") pieces.push({ line: line + lineEndsIn(piece) - lineEndsIn(content), text: piece });
    if (pieces.length > MAX_ROWS) throw tooManyRows();
    line += lineEndsIn(piece) + lineEndsIn(gap);
    start = end + gap.length;
  };
  for (const match of text.matchAll(between)) take(match.index, match[0]);
  take(text.length, "");
  return pieces;
}

function rowOf({ line, text }: Piece, pattern: RegExp): Row {
  const content = text.replace(/^\n+/, "");
  const match = pattern.exec(content);
  if (!match) return { line, cells: [content.trim()], width: 1 };
  const front = content.slice(0, match.index) + (match[0] === "? " ? "?" : "");
  const sides = [front, content.slice(match.index + match[0].length)];
  // More columns on one line are further fields; but a dash, or a tab on a later line, is part of the definition.
  const hasColumns = !SPLITS_ONCE.includes(match[0]) && !content.trim().includes("\n");
  const cells = (hasColumns ? content.split(pattern) : sides).map((cell) => cell.trim());
  return { line, cells: withoutEmptyEnd(cells), width: cells.length };
}

function patternOf(text: string, separator: string): RegExp {
  return new RegExp(escapeRegExp(separator) + (isTight(text, separator) ? "(?! )" : ""));
}

/** In `[1, 2].sum,3` only the comma without a space separates. That holds if every card has such a comma. */
function isTight(text: string, separator: string): boolean {
  if (separator !== "," && separator !== ";") return false;
  const sample = text.slice(0, 100_000).trim();
  const tight = new RegExp(`${separator}\\S`);
  const areTight = (cards: string[]): boolean => {
    const separated = cards
      .slice(0, sample.length < 99_000 ? undefined : -1)
      .filter((card) => card.includes(separator));
    const body = separated.length > 2 ? separated.slice(1) : separated;
    return body.length > 0 && body.every((card) => tight.test(card));
  };
  const blocks = sample.split(BLANK_LINES);
  const hasOneEach = blocks.every((block) => block.split(tight, 3).length <= 2);
  return areTight(sample.split("\n")) || (blocks.length > 1 && hasOneEach && areTight(blocks));
}
