import type { ImportWarning } from "../deck-file";
import { NOTE_LIMITS } from "../note";
import { warnAbout } from "./line-warning";
import type { Row } from "./rows";

// Tells cells that are written in Markdown from Ruby, such as `**opts`, `a * b` and `__method__`.

const CODE = /^ *```[\w+#-]*\n[^`]*\n *```$|`[^`\n]+`/gm;
/** Stars that hug a text from outside its words. Underscores are no evidence, since Ruby has them in pairs. */
const EMPHASIS = /(?<![\p{L}\p{N}*/.)\]])(\*{1,3})(?![\s,.)/])([^*\n]+)(?<![\s,(/])\1(?![\p{L}\p{N}*])/gu;
const LINK = /\]\(https?:\/\//;
/** Outside code, Markdown would swallow these signs, and the indentation of a line. */
const FRAGILE = /\S\*|\*\S|(?<![\p{L}\p{N}])_|[\\~]|^[#>]|^[ \t]+[^\s\d*⁎-]|^(?: {4}|\t)/mu;

export function hasMarkdown(cell: string): boolean {
  if (cell.length > NOTE_LIMITS.characters) return false;
  return cell.search(CODE) >= 0 || cell.search(EMPHASIS) >= 0 || LINK.test(cell);
}

const isFragile = (cell: string): boolean =>
  cell.length > NOTE_LIMITS.characters || FRAGILE.test(cell.replace(CODE, "⁎").replace(EMPHASIS, "⁎$2⁎"));

/** Row by row, as for HTML. Only a Markdown file or table is read so: elsewhere, backticks and stars may be meant. */
export function findMarkdownRows(
  rows: Row[],
  isMarkdownFile: boolean,
  htmlRows: Set<Row>,
): { markdownRows: Set<Row>; warnings: ImportWarning[] } {
  const found = rows.filter(({ cells }) => cells.some(hasMarkdown));
  const read = isMarkdownFile ? found.filter((row) => !htmlRows.has(row) && !row.cells.some(isFragile)) : [];
  const markdownRows = new Set(read);
  const literal = found.filter((row) => !markdownRows.has(row));
  return {
    markdownRows,
    warnings: [
      ...warnAbout(
        read,
        "Stars, backticks and links are read as Markdown, and not shown as they are written.",
        "format",
      ),
      ...warnAbout(literal, "What looks like Markdown is shown as it is written, since it may be code.", "format"),
    ],
  };
}
