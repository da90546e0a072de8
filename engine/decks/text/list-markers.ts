import { labelOf } from "./labels";
import { hasMarkdown } from "./markdown";
import type { Row } from "./rows";

const MARKER = /^(?:\d{1,5}[.)]|[•·▪◦*-])\t/;
const BULLET = /^[-*+] +(?=\S)/;

/**
 * A list copied from a word processor has a tab after each number or bullet, which would be mistaken for the separator.
 * The markers are dropped only if each item is still a card without them, since `1.` may be a front.
 */
export function withoutListMarkers(text: string): string {
  const items = text.split("\n", 1000).filter((line) => line.includes("\t"));
  const isCard = (item: string): boolean =>
    !item.includes("\t") && (/ [-–—=] |: /.test(item) || labelOf(item) !== null);
  const isList = items.length > 1 && items.every((line) => MARKER.test(line) && isCard(line.replace(MARKER, "")));
  return isList ? text.replace(new RegExp(MARKER, "gm"), "") : text;
}

/** Drops the bullets of a Markdown list. In plain text, or on some cards only, `-` and `*` may be operators. */
export function withoutBullets(rows: Row[], isMarkdownFile: boolean): Row[] {
  const fronts = rows.filter(({ cells }) => cells.length > 1).map(({ cells }) => cells[0] ?? "");
  const isList = fronts.every((front) => BULLET.test(front) && front[0] === fronts[0]?.[0]);
  if (!isList || !(isMarkdownFile || fronts.every(hasMarkdown))) return rows;
  return rows.map((row) => ({
    ...row,
    cells: row.cells.map((cell, index) => (index === 0 ? cell.replace(BULLET, "") : cell)),
  }));
}
