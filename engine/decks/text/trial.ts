import { findHeader } from "./header";
import { hasCloze } from "./note-types";
import { filledCells, type Quotes, type Row } from "./rows";
import { isCutInBrackets } from "./split-cells";
import { type Origin, readTable } from "./table";

/** The start of a file, as one separator would read it. */
export interface Trial {
  separator: string;
  /** Without the titles on top. */
  rows: Row[];
  lines: string[];
  quotes: Quotes;
  headerLine: number;
  /** The share of the rows that the separator is in. */
  coverage: number;
}

const MAX_TITLES = 5;
export const NO_HEADER = Number.POSITIVE_INFINITY;

export function trialOf(sample: string, separator: string, origin: Origin): Trial {
  const { rows: all, quotes } = readTable(sample, separator, origin);
  // A tab that only indents a line of code separates nothing.
  const isSplit = (row: Row): boolean => row.width > 1 && (row.cells[0] !== "" || filledCells(row).length > 1);
  const content = all.filter((row) => isSplit(row) || !row.cells[0]?.startsWith("#"));
  const titles = Math.max(0, content.findIndex(isSplit));
  const rows =
    titles <= Math.min(MAX_TITLES, content.length / 2) && isTitled(content, titles) ? content.slice(titles) : content;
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
const isTitled = (rows: Row[], titles: number): boolean =>
  rows.slice(0, titles).every((row) => !/\S[\t,;|]\S/.test(row.cells[0] ?? ""));

export const isEven = ({ rows }: Trial): boolean => rows.every((row) => row.width === rows[0]?.width);

/** As a program writes it, and not as prose or code does, with a space after it. */
export function isTight({ separator, rows, lines }: Trial): boolean {
  if (separator.length > 1) return true;
  const tight = new RegExp(`(?<!\\d)[${separator}]\\S|[${separator}][^\\s\\d]`);
  return rows.filter((row) => tight.test(lines[row.line - 1] ?? "")).length * 2 > rows.length;
}

export function cutsBrackets({ rows }: Trial): boolean {
  return rows.filter(isCutInBrackets).length * 2 >= rows.length;
}

/** Cloze notes need no second column. The first row may be a heading. */
export function isClozeColumn({ rows }: Trial): boolean {
  const notes = rows.length > 1 ? rows.slice(1) : rows;
  return notes.length > 0 && notes.every((row) => hasCloze(row.cells[0] ?? ""));
}
