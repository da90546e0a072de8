import { DeckFileError } from "../deck-file";
import { cardsByHeading, cardsByParagraph, splitAtBackLabels } from "./blocks";
import { findHeader } from "./header";
import { isMarkdownTable, markdownRows } from "./markdown-table";
import { cardsAcrossLines, cardsByLine, DASHES } from "./quizlet";
import { noQuotes, type Quotes, type Row, type Split, splitRows } from "./rows";
import { HEADINGS } from "./separator-names";

/** What is known of a file before its rows are read. */
export interface Origin {
  extension: string;
  /** It has Anki's `#` lines or Excel's `sep=`, and so CSV's quoting. */
  isDeclared: boolean;
}

export interface Table extends Split {
  /** Nothing is quoted and each row is one line, so a side of several lines would be torn apart. */
  isByLine?: boolean;
}

/** The rows of a file under one separator, with quotes taken as syntax or as text as the evidence says. */
export function readTable(text: string, separator: string, origin: Origin): Table {
  if (separator === "\n") return { rows: splitAtBackLabels(cardsByParagraph(text)), quotes: noQuotes() };
  if (separator === HEADINGS) return { rows: splitAtBackLabels(cardsByHeading(text)), quotes: noQuotes() };
  if (separator === "|" && isMarkdownTable(text)) return { rows: markdownRows(text), quotes: noQuotes() };
  const quoted = splitRows(text, { separator, hasQuoting: true });
  const isCsv = origin.extension === "csv" && (separator === "," || separator === ";");
  if (origin.isDeclared || isCsv) return quoted;

  const hasHeader = findHeader(quoted.rows) !== null;
  if (hasHeader && (quoted.quotes.stray === 0 || separator !== "\t"))
    return { ...quoted, isByLine: !isQuotingUsed(quoted.quotes) && quoted.quotes.needed === 0 };
  if (isQuotingUsed(quoted.quotes) && !swallowsCards(text, separator, quoted)) return quoted;

  const plain = splitRows(text, { separator, hasQuoting: false });
  const tearsCells = quoted.quotes.needed > 0 && singles(plain.rows) > singles(quoted.rows);
  if (tearsCells || (hasHeader && singles(plain.rows) > 0 && quoted.quotes.unclosedLine)) return quoted;
  const acrossLines = hasHeader ? null : cardsAcrossLines(text, separator);
  const rows = acrossLines ?? (hasHeader ? plain.rows : cardsByLine(text, separator));
  return { rows, quotes: { ...noQuotes(), stray: quoted.quotes.stray }, isByLine: !acrossLines };
}

export function refuseUnclosedQuote(text: string, { unclosedLine }: Quotes): void {
  if (unclosedLine === null) return;
  const shown = text.split("\n", unclosedLine).at(-1)?.slice(0, 80);
  throw new DeckFileError(
    `Line ${unclosedLine} opens a quote that is never closed, which would swallow the lines after it: ${shown}\n` +
      'Close the quote. Inside a quoted cell, write a quote twice ("").',
  );
}

const singles = (rows: Row[]): number => rows.filter((row) => row.width === 1).length;

/** A program quotes the cells that need it, or all of them. Quotes around a few others are Ruby's strings. */
function isQuotingUsed({ needed, aroundComma, needless, stray, bare, bareWithComma }: Quotes): boolean {
  if (needed > 0) return needed >= stray;
  if (stray > 0) return false;
  return needless > 0 ? bare === 0 : aroundComma > 0 && bareWithComma === 0;
}

/** Two stray quotes on different lines look like one quoted cell, though each line is a whole card. */
function swallowsCards(text: string, separator: string, quoted: Split): boolean {
  if (separator !== "\t" && !DASHES.includes(separator) && quoted.quotes.needed > 1) return false;
  const { rows } = splitRows(text, { separator, hasQuoting: false });
  return rows.length > quoted.rows.length && rows.every((row) => row.width === 2 && row.cells[0] !== "");
}
