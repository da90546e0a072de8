import { partOf, roleOf } from "./column-names";
import { dropTrailingEmpty, isFilled, type Row } from "./rows";

/**
 * Brainscape spreads a side over columns such as `Q. Prompt`, `Q. Body` and `Q. Footnote`. They are merged, since extra
 * columns would be shown on the back.
 */
export function joinSideColumns(names: string[], rows: Row[]): { names: string[]; rows: Row[] } {
  const groups = (["front", "back"] as const)
    .map((side) => ({
      side,
      columns: names.flatMap((name, index) => (roleOf(name) === side && partOf(name) ? index : [])),
    }))
    .filter(({ columns }) => columns.length > 1);
  if (groups.length === 0) return { names, rows };

  const join = (cells: string[], textOf: (group: (typeof groups)[number]) => string): string[] => {
    const joined = Array.from({ length: Math.max(cells.length, names.length) }, (_, index) => cells[index] ?? "");
    for (const group of groups)
      for (const [rank, column] of group.columns.entries()) joined[column] = rank === 0 ? textOf(group) : "";
    return dropTrailingEmpty(joined);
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
