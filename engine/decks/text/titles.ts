import type { Skipped } from "../deck-file";
import { isRuled } from "./markdown-table";
import type { Row } from "./rows";

/** Sets aside the rows that have several cells and are still not cards. */
export function contentRows(all: Row[], header: Row | null): { rows: Row[]; passed: Skipped[] } {
  const firstLine = header?.line ?? firstCardLine(all);
  const names = header?.cells.join("\n");
  const whyPassed = (row: Row): string | null => {
    const { line, cells } = row;
    if (line < firstLine) return `It is taken for a title: "${cells.join(" ").trim().slice(0, 60).toWellFormed()}".`;
    if (!header) return null;
    if (cells[0] === header.cells[0] && cells.join("\n") === names) return "It repeats the header row.";
    return isRuled(row) ? "It is a ruled line." : null;
  };
  const rows: Row[] = [];
  const passed: Skipped[] = [];
  for (const row of all.filter(({ line }) => line !== header?.line)) {
    const reason = whyPassed(row);
    if (reason) passed.push({ where: `line ${row.line}`, reason });
    else rows.push(row);
  }
  return { rows, passed };
}

/** With no header, a title shows by having a space after its commas where no card has, and by a gap or a `#`. */
function firstCardLine(rows: Row[]): number {
  const start = rows.findIndex((row) => row.isSpaced === false);
  const [last, first] = [rows[start - 1], rows[start]];
  if (!last || !first || start > 5 || rows.slice(start).some((row) => row.isSpaced)) return 0;
  const areComments = rows.slice(0, start).every((row) => row.cells[0]?.startsWith("#"));
  const isSetApart = first.line > last.line + 1 && !last.cells.join("").includes("\n");
  return areComments || isSetApart ? first.line : 0;
}
