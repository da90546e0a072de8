import { DECK_FILE_LIMITS, DeckFileError } from "../deck-file";

export interface Row {
  line: number;
  /** Without the empty ones at the end. */
  cells: string[];
  /** How many there were with them. */
  width: number;
  /** A space follows each of its separators, as in a sentence. */
  isSpaced?: boolean;
  /** The positions of the unquoted cells that follow a separator and a space. */
  spacedCells?: number[];
}

export interface Dialect {
  separator: string;
  hasQuoting: boolean;
  /** A separator that a space follows is punctuation. */
  isTight?: boolean;
  keepsPadding?: boolean;
}

/** Counts of cells, as evidence of whether quotes are syntax or text. */
export interface Quotes {
  /** Quoted around a separator, a line end or a doubled quote. */
  needed: number;
  /** Quoted around a comma only, as Excel does in files with tabs. */
  aroundComma: number;
  needless: number;
  /** Unquoted, with a quote in the text. */
  stray: number;
  /** Unquoted, and not a number. */
  bare: number;
  bareWithComma: number;
  unclosedLine: number | null;
}

export interface Split {
  rows: Row[];
  quotes: Quotes;
}

export const MAX_ROWS = 2 * DECK_FILE_LIMITS.cards;
const MAX_LINES = 4 * MAX_ROWS;
/** Far more than a note may have, so that a row cut here is still refused as too wide. */
const MAX_CELLS = 1000;

export const isFilled = (cell: string | undefined): cell is string => cell !== undefined && cell.trim() !== "";
export const filledCells = (row: Row): string[] => row.cells.filter(isFilled);
export const withoutEmptyEnd = (cells: string[]): string[] => cells.slice(0, cells.findLastIndex(isFilled) + 1);
export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

export function lineEndsIn(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  return count;
}

export const tooManyRows = (): DeckFileError =>
  new DeckFileError(`This file has more than ${MAX_ROWS.toLocaleString("en")} rows. Split it into smaller files.`);

export function linesOf(text: string): string[] {
  const lines = text.split("\n", MAX_LINES + 1);
  if (lines.length > MAX_LINES) throw tooManyRows();
  return lines;
}

/**
 * The rows that are not blank. A CSV library must be told whether quotes are syntax, and drops some of those in
 * `"".empty?`. Here a cell is quoted only if its quotes enclose it whole, and the evidence is returned.
 */
export function splitRows(text: string, dialect: Dialect, limit = Number.POSITIVE_INFINITY): Split {
  const separator = escapeRegExp(dialect.separator) + (dialect.isTight ? "(?! )" : "");
  const cellEnd = new RegExp(`\\r?\\n|${separator}|$`, "g");
  const opening = dialect.separator.startsWith(" ") ? /"/y : / *"/y;
  const afterClosing = new RegExp(` *?(\\r?\\n|${separator}|$)`, "y");
  const rows: Row[] = [];
  const quotes = noQuotes();
  let at = 0;
  let line = 1;
  let ending = "";

  function quotedCell(): string | null {
    opening.lastIndex = at;
    if (!opening.test(text)) return null;
    let close = text.indexOf('"', opening.lastIndex);
    while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
    const inner = text.slice(opening.lastIndex, close < 0 ? undefined : close);
    afterClosing.lastIndex = close + 1;
    const end = close < 0 ? null : afterClosing.exec(text);
    if (!end) {
      if (close < 0 || inner.includes("\n")) quotes.unclosedLine ??= line;
      return null;
    }
    if (inner.includes(dialect.separator) || /["\n]/.test(inner)) quotes.needed++;
    else if (inner.includes(",")) quotes.aroundComma++;
    else quotes.needless++;
    line += lineEndsIn(inner);
    at = afterClosing.lastIndex;
    ending = end[1] ?? "";
    return inner.replaceAll('""', '"');
  }

  function bareCell(): string {
    cellEnd.lastIndex = at;
    const end = cellEnd.exec(text);
    const cell = text.slice(at, end?.index);
    ending = end?.[0] ?? "";
    at += cell.length + ending.length;
    if (cell.includes('"')) quotes.stray++;
    if (cell.includes(",")) quotes.bareWithComma++;
    if (/[^\d\s.+-]/.test(cell)) quotes.bare++;
    return dialect.keepsPadding ? cell : cell.trim();
  }

  while (at < text.length && rows.length < limit) {
    if (text[at] === "\n") {
      at++;
      line++;
      continue;
    }
    const row: Row = { line, cells: [], width: 0 };
    let followsBare = false;
    do {
      const isSpaced = text[at] === " ";
      const quoted = dialect.hasQuoting ? quotedCell() : null;
      const cell = quoted ?? bareCell();
      if (isSpaced && followsBare && quoted === null && cell !== "" && row.width < MAX_CELLS) {
        row.spacedCells ??= [];
        row.spacedCells.push(row.width);
      }
      followsBare = quoted === null && cell !== "";
      if (row.width > 0 && cell !== "") row.isSpaced = (row.isSpaced ?? true) && isSpaced;
      if (row.width++ < MAX_CELLS) row.cells.push(cell);
      else if (cell !== "") row.cells[MAX_CELLS] = cell;
    } while (ending === dialect.separator && ending !== "\n");
    line++;
    while (row.cells.at(-1) === "") row.cells.pop();
    if (row.cells.some(isFilled)) rows.push(row);
    if (rows.length > MAX_ROWS) throw tooManyRows();
  }
  return { rows, quotes };
}

export function noQuotes(): Quotes {
  return { needed: 0, aroundComma: 0, needless: 0, stray: 0, bare: 0, bareWithComma: 0, unclosedLine: null };
}
