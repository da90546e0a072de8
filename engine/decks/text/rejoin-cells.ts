import { groupBy } from "../../group";
import type { ImportWarning } from "../deck-file";
import { warnAboutRows } from "./row-warning";
import type { Row } from "./rows";

// Repairs unquoted cells that were split at a separator inside their text.

const PUNCTUATION = new Map([
  [",", "comma"],
  [";", "semicolon"],
]);

/** Rejoins a row's cells if that restores the expected width, and warns about every suspicious row. */
export function rejoinSplitCells(
  all: Row[],
  header: Row | null,
  separator: string,
): { rows: Row[]; warnings: ImportWarning[] } {
  const punctuation = PUNCTUATION.get(separator);
  // The pipe that ends a row of a Markdown table starts no column.
  const width = (separator === "|" ? header?.cells.length : header?.width) ?? commonWidth(all);
  const isUnspaced = punctuation !== undefined && all.filter((row) => row.isSpaced).length * 2 <= all.length;
  const rows = all.map((row) => {
    if (!isUnspaced || row.cells.length <= width) return row;
    const cells = rejoin(row, separator, header !== null);
    return cells.length === width ? { line: row.line, cells, width } : row;
  });

  const isWide = (row: Row): boolean => row.cells.length > width;
  const name = punctuation ?? "separator";
  const fix = punctuation
    ? `If a ${punctuation} is part of the text, put its cell in double quotes.`
    : "Check it for a stray separator.";
  const expected = header ? "the header" : "the other rows";
  return {
    rows,
    warnings: [
      ...warnAboutRows(
        rows.filter((row, index) => row !== all[index]),
        `The row has more cells than ${expected}, so a ${name} in a sentence, a number or brackets is taken as text. If it separates cells, put each in double quotes.`,
      ),
      ...warnAboutRows(
        rows.filter(isWide),
        `The row has more cells than ${expected}, so it may be split in the wrong place. ${fix}`,
      ),
      ...warnAboutRows(
        rows.filter((row) => isUnspaced && !isWide(row) && isPartlySpaced(row)),
        `The row is split at a ${name} that a space follows, as in a sentence. ${fix}`,
      ),
      ...warnAboutRows(
        rows.filter((row) => !/[\t\n]/.test(separator) && !isWide(row) && isCutInBrackets(row)),
        `The row is split at a ${name} inside brackets. Put a tab between each front and its back.`,
        "separator",
      ),
    ],
  };
}

const isPartlySpaced = (row: Row): boolean => row.spacedCells !== undefined && !row.isSpaced;

/** The most common width. A tie goes to the narrower. */
function commonWidth(rows: Row[]): number {
  const regular = rows.filter((row) => row.width > 1 && !isPartlySpaced(row));
  const [usual] = [...groupBy(regular, ({ width }) => width)].sort((a, b) => b[1].length - a[1].length || a[0] - b[0]);
  return usual?.[0] ?? Number.POSITIVE_INFINITY;
}

const openBrackets = (text: string): number => text.split(/[([{]/).length - text.split(/[)\]}]/).length;

export function isCutInBrackets({ cells }: Row): boolean {
  return cells.some((cell) => openBrackets(cell) !== 0) && openBrackets(cells.join("")) === 0;
}

function rejoin(row: Row, separator: string, hasHeader: boolean): string[] {
  const spaced = new Set(row.spacedCells);
  const isCut = isCutInBrackets(row);
  const isDigitGroup = (index: number): boolean => /^\d{3}(?!\d)/.test(row.cells[index] ?? "");
  const cells: string[] = [];
  let depth = 0;
  let isInNumber = false;
  for (const [index, cell] of row.cells.entries()) {
    // With no header, `10,100` may be two cells. `10,000` and `10,100,500` are one.
    const isUnambiguous: boolean = hasHeader || isInNumber || cell.startsWith("0") || isDigitGroup(index + 1);
    isInNumber =
      separator === "," && isUnambiguous && isDigitGroup(index) && /(?<!\d)\d{1,3}$/.test(row.cells[index - 1] ?? "");
    if (spaced.has(index)) cells.push(`${cells.pop()}${separator} ${cell}`);
    else if (isInNumber || (isCut && depth > 0)) cells.push(`${cells.pop()}${separator}${cell}`);
    else cells.push(cell);
    depth += openBrackets(cell);
  }
  return cells;
}
