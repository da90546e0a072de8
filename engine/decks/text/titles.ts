import type { Skipped } from "../deck-file";
import { isRuleRow } from "./markdown-table";
import { excerpt, type Row } from "./rows";

/** Skips the rows that have several cells but are not cards: titles, repeated headers and rules. */
export function dropTitleRows(all: Row[], header: Row | null): { rows: Row[]; skipped: Skipped[] } {
  const firstLine = header?.line ?? firstCardLine(all);
  const names = header?.cells.join("\n");
  const whySkipped = (row: Row): string | null => {
    const { line, cells } = row;
    if (line < firstLine) return `It is taken for a title: "${excerpt(cells.join(" ").trim())}".`;
    if (!header) return null;
    if (cells[0] === header.cells[0] && cells.join("\n") === names) return "It repeats the header row.";
    return isRuleRow(row) ? "It is a ruled line." : null;
  };
  const rows: Row[] = [];
  const skipped: Skipped[] = [];
  for (const row of all.filter(({ line }) => line !== header?.line)) {
    const reason = whySkipped(row);
    if (reason) skipped.push({ where: `line ${row.line}`, reason });
    else rows.push(row);
  }
  return { rows, skipped };
}

/** Without a header, a title has spaces after its commas while no card does, and a `#` or a blank line after it. */
function firstCardLine(rows: Row[]): number {
  const start = rows.findIndex((row) => row.isSpaced === false);
  const last = rows[start - 1];
  const first = rows[start];
  if (!last || !first || start > 5 || rows.slice(start).some((row) => row.isSpaced)) return 0;
  const areComments = rows.slice(0, start).every((row) => row.cells[0]?.startsWith("#"));
  const isSetApart = first.line > last.line + 1 && !last.cells.join("").includes("\n");
  return areComments || isSetApart ? first.line : 0;
}
