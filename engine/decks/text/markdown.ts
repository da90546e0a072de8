import type { ImportWarning } from "../deck-file";
import { NOTE_LIMITS } from "../note";
import { warnAboutRows } from "./row-warning";
import type { Row } from "./rows";

// Distinguishes cells written in Markdown from Ruby, such as `**opts`, `a * b` and `__method__`.

const CODE = /^ *```[\w+#-]*\n[^`]*\n *```$|`[^`\n]+`/gm;
/** Asterisks around whole words. Underscores are no evidence, since Ruby has them in pairs. */
const EMPHASIS = /(?<![\p{L}\p{N}*/.)\]])(\*{1,3})(?![\s,.)/])([^*\n]+)(?<![\s,(/])\1(?![\p{L}\p{N}*])/gu;
const LINK = /\]\(https?:\/\//;
/** Outside code, Markdown would drop these characters and a line's indentation. */
const FRAGILE = /\S\*|\*\S|(?<![\p{L}\p{N}])_|[\\~]|^[#>]|^[ \t]+[^\s\d*⁎-]|^(?: {4}|\t)/mu;

export function hasMarkdown(cell: string): boolean {
  if (cell.length > NOTE_LIMITS.characters) return false;
  return cell.search(CODE) >= 0 || cell.search(EMPHASIS) >= 0 || LINK.test(cell);
}

const isFragile = (cell: string): boolean =>
  cell.length > NOTE_LIMITS.characters || FRAGILE.test(cell.replace(CODE, "⁎").replace(EMPHASIS, "⁎$2⁎"));

/** Decides row by row, and only in a Markdown file or table: elsewhere, backticks and asterisks may be literal. */
export function findMarkdownRows(
  rows: Row[],
  isMarkdownFile: boolean,
  htmlRows: Set<Row>,
): { markdownRows: Set<Row>; warnings: ImportWarning[] } {
  const found = rows.filter(({ cells }) => cells.some(hasMarkdown));
  const parsed = isMarkdownFile ? found.filter((row) => !htmlRows.has(row) && !row.cells.some(isFragile)) : [];
  const markdownRows = new Set(parsed);
  const literal = found.filter((row) => !markdownRows.has(row));
  return {
    markdownRows,
    warnings: [
      ...warnAboutRows(
        parsed,
        "Stars, backticks and links are read as Markdown, and not shown as they are written.",
        "format",
      ),
      ...warnAboutRows(literal, "What looks like Markdown is shown as it is written, since it may be code.", "format"),
    ],
  };
}
