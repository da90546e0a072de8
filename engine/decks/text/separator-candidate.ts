import { findHeader } from "./header";
import { hasCloze } from "./note-types";
import { isCutInBrackets } from "./rejoin-cells";
import { filledCells, type QuoteStats, type Row } from "./rows";
import { type FileHints, readTable } from "./table";

/** A sample of a file, parsed with one candidate separator. */
export interface Candidate {
  separator: string;
  /** Without leading titles. */
  rows: Row[];
  lines: string[];
  quotes: QuoteStats;
  headerLine: number;
  /** The fraction of rows that contain the separator. */
  coverage: number;
}

const MAX_TITLES = 5;
export const NO_HEADER = Number.POSITIVE_INFINITY;

export function evaluateSeparator(sample: string, separator: string, hints: FileHints): Candidate {
  const { rows: all, quotes } = readTable(sample, separator, hints);
  // A tab that only indents a line of code separates nothing.
  const isSplit = (row: Row): boolean => row.width > 1 && (row.cells[0] !== "" || filledCells(row).length > 1);
  const content = all.filter((row) => isSplit(row) || !row.cells[0]?.startsWith("#"));
  const titles = Math.max(0, content.findIndex(isSplit));
  const rows =
    titles <= Math.min(MAX_TITLES, content.length / 2) && startsWithTitles(content, titles)
      ? content.slice(titles)
      : content;
  const coverage = rows.filter(isSplit).length / Math.max(1, rows.length);
  return {
    separator,
    rows,
    lines: sample.split("\n"),
    quotes,
    headerLine: findHeader(all)?.line ?? NO_HEADER,
    coverage,
  };
}

/** A line that some other separator splits cleanly is more likely a card than a title. */
const startsWithTitles = (rows: Row[], titles: number): boolean =>
  rows.slice(0, titles).every((row) => !/\S[\t,;|]\S/.test(row.cells[0] ?? ""));

export const hasEvenWidth = ({ rows }: Candidate): boolean => rows.every((row) => row.width === rows[0]?.width);

/** Whether most rows have the separator with no space after it, as a program writes it and prose does not. */
export function isUnspaced({ separator, rows, lines }: Candidate): boolean {
  if (separator.length > 1) return true;
  const unspaced = new RegExp(`(?<!\\d)[${separator}]\\S|[${separator}][^\\s\\d]`);
  return rows.filter((row) => unspaced.test(lines[row.line - 1] ?? "")).length * 2 > rows.length;
}

export function cutsBrackets({ rows }: Candidate): boolean {
  return rows.filter(isCutInBrackets).length * 2 >= rows.length;
}

/** Cloze notes need no second column. The first row may be a heading. */
export function isClozeColumn({ rows }: Candidate): boolean {
  const notes = rows.length > 1 ? rows.slice(1) : rows;
  return notes.length > 0 && notes.every((row) => hasCloze(row.cells[0] ?? ""));
}
