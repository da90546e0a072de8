import { DeckFileError } from "../deck-file";
import { findHeader } from "./header";
import { isMarkdownTable, parseMarkdownTable } from "./markdown-table";
import { cardsByHeading, cardsByParagraph, splitAtBackLabels } from "./paragraphs";
import { cardsByLine, DASHES, multilineCards } from "./quizlet";
import { emptyQuoteStats, type ParsedRows, type QuoteStats, type Row, splitRows } from "./rows";
import { HEADINGS } from "./separator-names";

/** What is known about a file before its rows are parsed. */
export interface FileHints {
  extension: string;
  /** The file has Anki's `#` lines or Excel's `sep=`, and so uses CSV quoting. */
  hasDirectives: boolean;
}

interface Table extends ParsedRows {
  /** Nothing is quoted and each row is one line, so a multiline side ends up in several rows. */
  isOneRowPerLine?: boolean;
}

/** Parses a file with one separator, and decides from the quote statistics whether quotes are syntax or text. */
export function readTable(text: string, separator: string, hints: FileHints): Table {
  if (separator === "\n") return { rows: splitAtBackLabels(cardsByParagraph(text)), quotes: emptyQuoteStats() };
  if (separator === HEADINGS) return { rows: splitAtBackLabels(cardsByHeading(text)), quotes: emptyQuoteStats() };
  if (separator === "|" && isMarkdownTable(text)) return { rows: parseMarkdownTable(text), quotes: emptyQuoteStats() };
  const quoted = splitRows(text, { separator, hasQuoting: true });
  const isCsv = hints.extension === "csv" && (separator === "," || separator === ";");
  if (hints.hasDirectives || isCsv) return quoted;

  const hasHeader = findHeader(quoted.rows) !== null;
  if (hasHeader && (quoted.quotes.stray === 0 || separator !== "\t"))
    return { ...quoted, isOneRowPerLine: !isQuotingUsed(quoted.quotes) && quoted.quotes.needed === 0 };
  if (isQuotingUsed(quoted.quotes) && !quotesMergeCards(text, separator, quoted)) return quoted;

  const plain = splitRows(text, { separator, hasQuoting: false });
  const breaksCells = quoted.quotes.needed > 0 && countSingleCellRows(plain.rows) > countSingleCellRows(quoted.rows);
  if (breaksCells || (hasHeader && countSingleCellRows(plain.rows) > 0 && quoted.quotes.unclosedLine)) return quoted;
  const multiline = hasHeader ? null : multilineCards(text, separator);
  const rows = multiline ?? (hasHeader ? plain.rows : cardsByLine(text, separator));
  return { rows, quotes: { ...emptyQuoteStats(), stray: quoted.quotes.stray }, isOneRowPerLine: !multiline };
}

export function rejectUnclosedQuote(text: string, { unclosedLine }: QuoteStats): void {
  if (unclosedLine === null) return;
  const shown = text.split("\n", unclosedLine).at(-1)?.slice(0, 80);
  throw new DeckFileError(
    `Line ${unclosedLine} opens a quote that is never closed, which would swallow the lines after it: ${shown}\n` +
      'Close the quote. Inside a quoted cell, write a quote twice ("").',
  );
}

const countSingleCellRows = (rows: Row[]): number => rows.filter((row) => row.width === 1).length;

/** A CSV writer quotes either the cells that need it or all cells. Quotes around a few others are Ruby strings. */
function isQuotingUsed({ needed, aroundComma, needless, stray, bare, bareWithComma }: QuoteStats): boolean {
  if (needed > 0) return needed >= stray;
  if (stray > 0) return false;
  return needless > 0 ? bare === 0 : aroundComma > 0 && bareWithComma === 0;
}

/** Two stray quotes on different lines look like one quoted cell, though each line is a whole card. */
function quotesMergeCards(text: string, separator: string, quoted: ParsedRows): boolean {
  if (separator !== "\t" && !DASHES.includes(separator) && quoted.quotes.needed > 1) return false;
  const { rows } = splitRows(text, { separator, hasQuoting: false });
  return rows.length > quoted.rows.length && rows.every((row) => row.width === 2 && row.cells[0] !== "");
}
