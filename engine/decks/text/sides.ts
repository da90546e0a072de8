import { partOf, roleOf } from "./column-names";
import { isFilled, type Row, withoutEmptyEnd } from "./rows";

/**
 * Brainscape spreads a side over columns such as `Q. Prompt`, `Q. Body` and `Q. Footnote`. They become one column,
 * since a further column would be shown on the back.
 */
export function joinSideColumns(names: string[], rows: Row[]): { names: string[]; rows: Row[] } {
  const groups = (["front", "back"] as const)
    .map((side) => ({ side, columns: names.flatMap((name, at) => (roleOf(name) === side && partOf(name) ? at : [])) }))
    .filter(({ columns }) => columns.length > 1);
  if (groups.length === 0) return { names, rows };

  const join = (cells: string[], textOf: (group: (typeof groups)[number]) => string): string[] => {
    const joined = Array.from({ length: Math.max(cells.length, names.length) }, (_, at) => cells[at] ?? "");
    for (const group of groups)
      for (const [rank, column] of group.columns.entries()) joined[column] = rank === 0 ? textOf(group) : "";
    return withoutEmptyEnd(joined);
  };
  return {
    names: join(names, ({ side }) => side),
    rows: rows.map((row) => ({
      ...row,
      cells: join(row.cells, ({ columns }) =>
        columns
          .map((column) => row.cells[column])
          .filter(isFilled)
          .join("\n"),
      ),
    })),
  };
}
