import { stringify } from "csv-stringify/browser/esm/sync";

/** A cell that a spreadsheet would run as a formula, or one that would look as if it had been guarded. */
const NEEDS_GUARD = /^(?:['\t\r]|\s*[=+\-@＝＋－＠])/;

const guard = (cell: string): string => (NEEDS_GUARD.test(cell) ? `'${cell}` : cell);

export const unguard = (cell: string): string =>
  cell.startsWith("'") && NEEDS_GUARD.test(cell.slice(1)) ? cell.slice(1) : cell;

/** UTF-8 with a byte-order mark, without which Excel assumes a legacy code page. No cell can run as a formula. */
export function writeSpreadsheet(rows: string[][], separator: string): Uint8Array {
  const text = stringify(
    rows.map((row) => row.map(guard)),
    // Some spreadsheets split at every usual separator at once, and some trim what is not quoted.
    { delimiter: separator, record_delimiter: "\n", quoted_match: /[\t\r\n,;]|^\s|\s$|\p{Cc}$/u },
  );
  return new TextEncoder().encode(`\uFEFF${text}`);
}
