import type { Nodes, Paragraph, Parents, Table, Text } from "mdast";
import { toString as textOf } from "mdast-util-to-string";
import { ASIDE_ADVICE, ASIDE_NAMES, FENCE_ADVICE, HEADING_ADVICE, LINK_ADVICE, PICTURE_ADVICE } from "./advice";
import { isElement, lineOf } from "./elements";
import type { Report } from "./settings";
import { isDelimiterRow } from "./table-pipes";

const CODE_INDENT = 4;
const INDENTED_CODE = `Indented code is read as prose, and is not run. ${FENCE_ADVICE}`;

/** Other tools' markup that takes a line of its own. */
const FOREIGN_LINES: [pattern: RegExp, advice: string][] = [
  [/^:{3,}\s*[\w{[].*|^(!!!|\?\?\?\+?|\/{3,}) ?\w.*|^\[![\w-]+\].*|^[AWTEIQDX]> /, ASIDE_ADVICE],
  [new RegExp(`^(::(${ASIDE_NAMES})\\b|\\.\\. (${ASIDE_NAMES})::|\\[(${ASIDE_NAMES})\\]$|[!?]> )`, "i"), ASIDE_ADVICE],
  [/^(```|'''|´´´|\[source,|#\+begin_src|\.\. code).*/i, FENCE_ADVICE],
  [/^(#{2,6}\p{L}|={1,6} \p{Lu}\p{Ll}+( [\p{L} ]*=*)?$|=== "|h[1-6]\. ).*/u, HEADING_ADVICE],
  [/^(#{1,6}|[-*]|\d+\.)\u00a0.*/, "The space after its marker is a no-break space (U+00A0). Type an ordinary space."],
  [/^\[\[?_?toc_?\]\]?$/i, "Remove it: a lesson's contents are listed from its headings."],
];

/** Other tools' inline markup, left as plain text by the parser. Ruby's `a[0][1]` and `[[1, 2]]` must not match. */
const FOREIGN_SPANS: [pattern: RegExp, advice: string][] = [
  [
    /!\[\[[^\]\n]{1,200}\]\]|!\[[^\]\n]{0,200}\]\([^)\n]{1,200}\)/,
    `${PICTURE_ADVICE} Write %20 for a space in its name.`,
  ],
  [/(?<!\S)\[\[\p{L}[^\],\n]{1,200}\]\]/u, LINK_ADVICE],
  [/(?<!\S)\[\p{L}[^\]\n]{0,200}\](\([^)\n]{1,200}\)|\[[\p{L}\d][^\]\n]{0,200}\])/u, LINK_ADVICE],
  [/\[\^\w{1,40}\](?![*+])/, "Define the footnote on a line of its own or, if it is Ruby, put it in backticks."],
  [/(?<![^\s(])==\p{L}[^=\n]{0,200}(?<! )==/u, "Write **bold** text with asterisks."],
  [/(?<![^\s(])\+[a-z_:@][\w:#.]{0,60}[?!=]?\+(?![\w+])/i, "Put code in backticks."],
];

const RUBY_UNDERSCORES = /^__(FILE|LINE|ENCODING|END|dir|method|callee|send|id|getobj|setobj|[a-z]+(_[a-z]+)+)__$/;

/** Warns of valid MDX that does not render as an author used to Ruby or to other Markdown tools would expect. */
export function warnAboutProse(tree: Parents, source: string, warn: Report): void {
  const lines = source.split("\n");
  const walk = (node: Nodes): void => {
    if (node.type === "paragraph") checkLines(node, lines, warn);
    if (node.type === "text") checkSpans(node, source, warn);
    if (node.type === "table") checkCells(node, warn);
    if (node.type === "emphasis" || node.type === "strong" || node.type === "delete") checkEmphasis(node, source, warn);
    if (node.type === "heading" && textOf(node).startsWith("=>"))
      warn(lineOf(node), `This claim is outside a fence, so it shows as a heading and is not proved. ${FENCE_ADVICE}`);
    if (!("children" in node)) return;
    const indented = indentedChildren(node, lines);
    for (const [index, child] of node.children.entries()) {
      if (!indented.has(child)) walk(child);
      else if (!indented.has(node.children[index - 1])) warn(lineOf(child), INDENTED_CODE);
    }
  };
  walk(tree);
}

const shownAsTyped = (markup: string, advice: string): string =>
  `${markup.trim().slice(0, 60)} is shown to learners as it is typed. ${advice}`;

function widthOf(prefix: string): number {
  return [...prefix].reduce((width, character) => width + (character === "\t" ? 4 - (width % 4) : 1), 0);
}

function indentOf(node: Nodes, lines: string[]): number {
  return widthOf((lines[lineOf(node) - 1] ?? "").slice(0, (node.position?.start.column ?? 1) - 1));
}

/** The children that plain Markdown would parse as indented code. */
function indentedChildren(parent: Parents, lines: string[]): Set<Nodes | undefined> {
  if (!["root", "listItem", "blockquote", "mdxJsxFlowElement"].includes(parent.type)) return new Set();
  const children: Nodes[] = parent.children;
  const minIndent = children.reduce((min, child) => Math.min(min, indentOf(child, lines)), Number.POSITIVE_INFINITY);
  // A tag's content may be indented as a whole.
  const margin =
    parent.type === "root" ? 0 : Math.min(minIndent, indentOf(parent, lines) + (parent.type === "blockquote" ? 2 : 8));
  const isProse = (child: Nodes): boolean =>
    child.type === "heading" || (child.type === "paragraph" && !child.children.some(isElement));
  return new Set(children.filter((child) => isProse(child) && indentOf(child, lines) >= margin + CODE_INDENT));
}

function checkLines(paragraph: Paragraph, lines: string[], warn: Report): void {
  const first = lineOf(paragraph);
  const ownLines = lines.slice(first - 1, paragraph.position?.end.line);
  const margin = indentOf(paragraph, lines);
  for (const [index, line] of ownLines.entries()) {
    const start = index === 0 ? (paragraph.position?.start.column ?? 1) - 1 : line.search(/[^\s>]|$/);
    const text = line.slice(start).trimEnd();
    if (ownLines[index - 1]?.endsWith(":") && widthOf(line.slice(0, start)) >= margin + CODE_INDENT)
      warn(first + index, INDENTED_CODE);
    if (index > 0 && isDelimiterRow(text))
      warn(first + index, "This is not read as a table. Give this row as many cells as the header above it.");
    const [, advice] = FOREIGN_LINES.find(([pattern]) => pattern.test(text)) ?? [];
    const isCodeSpan = /^```[^`]+```/.test(text);
    if (advice && !isCodeSpan) warn(first + index, shownAsTyped(text, advice));
  }
}

function checkSpans(node: Text, source: string, warn: Report): void {
  for (const [index, line] of node.value.split("\n").entries()) {
    for (const [pattern, advice] of FOREIGN_SPANS) {
      const [markup] = pattern.exec(line) ?? [];
      // A backslash shows that the author meant it as text.
      if (!markup || (node.position && sourceOf(node, source).includes("\\"))) continue;
      if (!/^\[\[_?toc_?\]\]$/i.test(markup)) warn(lineOf(node) + index, shownAsTyped(markup, advice));
      break;
    }
  }
}

const sourceOf = ({ position }: Nodes, source: string): string =>
  source.slice(position?.start.offset, position?.end.offset);

function checkCells({ align, children }: Table, warn: Report): void {
  const columns = align?.length ?? 0;
  for (const row of children) {
    const lost = row.children.slice(columns).some((cell) => cell.children.length > 0);
    const isSplitCode = row.children.filter((cell) => cell.children.some(hasStrayBacktick)).length > 1;
    if (lost || isSplitCode) {
      const cause = lost
        ? `This row has more cells than the header's ${columns}, and the rest is lost`
        : "A pipe splits this code";
      warn(lineOf(row), `${cause}. Write \\| for a pipe inside a cell.`);
    }
  }
}

const hasStrayBacktick = (node: Nodes): boolean =>
  node.type === "text" && node.value.includes("`") && node.value !== "`";

/** Warns of Ruby such as `__FILE__`, `a*b*c` and `$~` that Markdown parses as emphasis. */
function checkEmphasis(node: Nodes, source: string, warn: Report): void {
  const { offset: start = 0 } = node.position?.start ?? {};
  const { offset: end = 0 } = node.position?.end ?? {};
  const markup = source.slice(start, end);
  const before = source.charAt(start - 1);
  const isProduct = /[a-z\d]/i.test(before) && /[a-z\d(]/i.test(source.charAt(end));
  if (!RUBY_UNDERSCORES.test(markup) && !isProduct && !/[$=!<][*_~]/.test(before + markup.charAt(0))) return;
  warn(
    lineOf(node),
    `${markup.split("\n")[0]?.slice(0, 60)} is read as emphasis, and loses its ${markup.charAt(0)} characters. If it is Ruby, put it in backticks.`,
  );
}
