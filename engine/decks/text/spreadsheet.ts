import { stringify } from "csv-stringify/browser/esm/sync";

/** A cell that a spreadsheet would run as a formula, or that would look as if it had already been escaped. */
const NEEDS_ESCAPE = /^(?:['\t\r]|\s*[=+\-@＝＋－＠])/;

const escapeFormula = (cell: string): string => (NEEDS_ESCAPE.test(cell) ? `'${cell}` : cell);

export const unescapeFormula = (cell: string): string =>
  cell.startsWith("'") && NEEDS_ESCAPE.test(cell.slice(1)) ? cell.slice(1) : cell;

/** UTF-8 with a byte-order mark, without which Excel assumes a legacy code page. No cell can run as a formula. */
export function writeSpreadsheet(rows: string[][], separator: string): Uint8Array {
  const text = stringify(
    rows.map((row) => row.map(escapeFormula)),
    // Some spreadsheets split at every usual separator at once, and some trim what is not quoted.
    { delimiter: separator, record_delimiter: "\n", quoted_match: /[\t\r\n,;]|^\s|\s$|\p{Cc}$/u },
  );
  return new TextEncoder().encode(`\uFEFF${text}`);
}
