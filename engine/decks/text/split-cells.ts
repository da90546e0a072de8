import { groupBy } from "../../group";
import type { ImportWarning } from "../deck-file";
import { warnAbout } from "./line-warning";
import type { Row } from "./rows";

// Finds cells that were split at a separator in their text, because nobody quoted them.

const PUNCTUATION = new Map([
  [",", "comma"],
  [";", "semicolon"],
]);

/** Joins such a cell again where that gives its row the expected width, and warns of the others. */
export function joinSplitCells(
  all: Row[],
  header: Row | null,
  separator: string,
): { rows: Row[]; warnings: ImportWarning[] } {
  const sign = PUNCTUATION.get(separator);
  // The pipe that ends a row of a Markdown table starts no column.
  const width = (separator === "|" ? header?.cells.length : header?.width) ?? usualWidth(all);
  const isTight = sign !== undefined && all.filter((row) => row.isSpaced).length * 2 <= all.length;
  const rows = all.map((row) => {
    if (!isTight || row.cells.length <= width) return row;
    const cells = joined(row, separator, header !== null);
    return cells.length === width ? { line: row.line, cells, width } : row;
  });

  const isWide = (row: Row): boolean => row.cells.length > width;
  const name = sign ?? "separator";
  const fix = sign
    ? `If a ${sign} is part of the text, put its cell in double quotes.`
    : "Check it for a stray separator.";
  const expected = header ? "the header" : "the other rows";
  return {
    rows,
    warnings: [
      ...warnAbout(
        rows.filter((row, at) => row !== all[at]),
        `The row has more cells than ${expected}, so a ${name} in a sentence, a number or brackets is taken as text. If it separates cells, put each in double quotes.`,
      ),
      ...warnAbout(
        rows.filter(isWide),
        `The row has more cells than ${expected}, so it may be split in the wrong place. ${fix}`,
      ),
      ...warnAbout(
        rows.filter((row) => isTight && !isWide(row) && isPartlySpaced(row)),
        `The row is split at a ${name} that a space follows, as in a sentence. ${fix}`,
      ),
      ...warnAbout(
        rows.filter((row) => !/[\t\n]/.test(separator) && !isWide(row) && isCutInBrackets(row)),
        `The row is split at a ${name} inside brackets. Put a tab between each front and its back.`,
        "separator",
      ),
    ],
  };
}

const isPartlySpaced = (row: Row): boolean => row.spacedCells !== undefined && !row.isSpaced;

/** The commonest, and of two such the narrower. */
function usualWidth(rows: Row[]): number {
  const plain = rows.filter((row) => row.width > 1 && !isPartlySpaced(row));
  const [usual] = [...groupBy(plain, ({ width }) => width)].sort((a, b) => b[1].length - a[1].length || a[0] - b[0]);
  return usual?.[0] ?? Number.POSITIVE_INFINITY;
}

const openBrackets = (text: string): number => text.split(/[([{]/).length - text.split(/[)\]}]/).length;

export function isCutInBrackets({ cells }: Row): boolean {
  return cells.some((cell) => openBrackets(cell) !== 0) && openBrackets(cells.join("")) === 0;
}

function joined(row: Row, separator: string, hasHeader: boolean): string[] {
  const spaced = new Set(row.spacedCells);
  const isCut = isCutInBrackets(row);
  const isGroup = (at: number): boolean => /^\d{3}(?!\d)/.test(row.cells[at] ?? "");
  const cells: string[] = [];
  let depth = 0;
  let isInNumber = false;
  for (const [at, cell] of row.cells.entries()) {
    // With no header, `10,100` may be two cells. `10,000` and `10,100,500` are one.
    const isPlain: boolean = hasHeader || isInNumber || cell.startsWith("0") || isGroup(at + 1);
    isInNumber = separator === "," && isPlain && isGroup(at) && /(?<!\d)\d{1,3}$/.test(row.cells[at - 1] ?? "");
    if (spaced.has(at)) cells.push(`${cells.pop()}${separator} ${cell}`);
    else if (isInNumber || (isCut && depth > 0)) cells.push(`${cells.pop()}${separator}${cell}`);
    else cells.push(cell);
    depth += openBrackets(cell);
  }
  return cells;
}
