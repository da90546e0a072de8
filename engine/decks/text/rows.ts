import { escapeRegExp } from "../../escape-regexp";
import { DECK_FILE_LIMITS, DeckFileError } from "../deck-file";

export interface Row {
  line: number;
  /** Without trailing empty cells. */
  cells: string[];
  /** The number of cells, including trailing empty ones. */
  width: number;
  /** A space follows each of its separators, as in a sentence. */
  isSpaced?: boolean;
  /** The indexes of the unquoted cells that follow a separator and a space. */
  spacedCells?: number[];
}

interface Dialect {
  separator: string;
  hasQuoting: boolean;
  /** Treat a separator followed by a space as punctuation. */
  ignoresSpaced?: boolean;
  keepsPadding?: boolean;
}

/** Cell counts that show whether a file's quotes are CSV syntax or literal text. */
export interface QuoteStats {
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

export interface ParsedRows {
  rows: Row[];
  quotes: QuoteStats;
}

export const MAX_ROWS = 2 * DECK_FILE_LIMITS.cards;
const MAX_LINES = 4 * MAX_ROWS;
/** Far above a note's field limit, so that a truncated row is still rejected as too wide. */
const MAX_CELLS = 1000;

export const isFilled = (cell: string | undefined): cell is string => cell !== undefined && cell.trim() !== "";
export const filledCells = (row: Row): string[] => row.cells.filter(isFilled);
export const dropTrailingEmpty = (cells: string[]): string[] => cells.slice(0, cells.findLastIndex(isFilled) + 1);

/** The start of a text, for quoting in a message. */
export const excerpt = (text: string, length = 60): string => text.slice(0, length).toWellFormed();

export function countNewlines(text: string): number {
  let count = 0;
  for (let index = text.indexOf("\n"); index >= 0; index = text.indexOf("\n", index + 1)) count++;
  return count;
}

export const tooManyRowsError = (): DeckFileError =>
  new DeckFileError(`This file has more than ${MAX_ROWS.toLocaleString("en")} rows. Split it into smaller files.`);

export function splitLines(text: string): string[] {
  const lines = text.split("\n", MAX_LINES + 1);
  if (lines.length > MAX_LINES) throw tooManyRowsError();
  return lines;
}

/**
 * Parses the non-blank rows. A CSV library must be told whether quotes are syntax, and drops some of those in
 * `"".empty?`. Here a cell is quoted only if quotes enclose all of it, and quote statistics are returned.
 */
export function splitRows(text: string, dialect: Dialect): ParsedRows {
  const separator = escapeRegExp(dialect.separator) + (dialect.ignoresSpaced ? "(?! )" : "");
  const cellEnd = new RegExp(`\\r?\\n|${separator}|$`, "g");
  const opening = dialect.separator.startsWith(" ") ? /"/y : / *"/y;
  const afterClosing = new RegExp(` *?(\\r?\\n|${separator}|$)`, "y");
  const rows: Row[] = [];
  const quotes = emptyQuoteStats();
  let offset = 0;
  let line = 1;
  let terminator = "";

  function quotedCell(): string | null {
    opening.lastIndex = offset;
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
    line += countNewlines(inner);
    offset = afterClosing.lastIndex;
    terminator = end[1] ?? "";
    return inner.replaceAll('""', '"');
  }

  function bareCell(): string {
    cellEnd.lastIndex = offset;
    const end = cellEnd.exec(text);
    const cell = text.slice(offset, end?.index);
    terminator = end?.[0] ?? "";
    offset += cell.length + terminator.length;
    if (cell.includes('"')) quotes.stray++;
    if (cell.includes(",")) quotes.bareWithComma++;
    if (/[^\d\s.+-]/.test(cell)) quotes.bare++;
    return dialect.keepsPadding ? cell : cell.trim();
  }

  while (offset < text.length) {
    if (text[offset] === "\n") {
      offset++;
      line++;
      continue;
    }
    const row: Row = { line, cells: [], width: 0 };
    let followsBare = false;
    do {
      const isSpaced = text[offset] === " ";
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
    } while (terminator === dialect.separator && terminator !== "\n");
    line++;
    while (row.cells.at(-1) === "") row.cells.pop();
    if (row.cells.some(isFilled)) rows.push(row);
    if (rows.length > MAX_ROWS) throw tooManyRowsError();
  }
  return { rows, quotes };
}

export function emptyQuoteStats(): QuoteStats {
  return { needed: 0, aroundComma: 0, needless: 0, stray: 0, bare: 0, bareWithComma: 0, unclosedLine: null };
}
