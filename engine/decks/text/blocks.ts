import { roleOf } from "./column-names";
import { codeLines, isSideLabel, labelOf } from "./labels";
import { BLANK_LINES, piecesOf } from "./quizlet";
import { isFilled, type Row } from "./rows";

// Cards with no separator, whose sides are on lines of their own. Prose looks the same, so these are only offered.

/** Between the sides, in Obsidian and Mochi. */
const SIDE_BREAK = /\n(?:\?{1,2}|-{3,}) *\n/;
const HEADING = /^#{1,6} +(?!=>)/;

function rowOf(line: number, front: string, back: string): Row {
  const cells = [front.trim(), back.replace(/^\s*\n/, "").trimEnd()].filter(isFilled);
  return { line, cells, width: cells.length };
}

/** The first line of each paragraph is a front. If there are no paragraphs, lines are fronts and backs by turns. */
export function cardsByParagraph(text: string): Row[] {
  const blocks = piecesOf(text, BLANK_LINES).map(({ line, text }) => ({ line, text: text.trim() }));
  const lines = piecesOf(text, /\n/g);
  const isByTurns = blocks.length === lines.length || (blocks.length === 1 && !SIDE_BREAK.test(text));
  if (isByTurns)
    return lines.flatMap(({ line, text }, at) => (at % 2 ? [] : rowOf(line, text, lines[at + 1]?.text ?? "")));
  return blocks.map(({ line, text }) => {
    const { index = text.length, 0: gap = "" } = SIDE_BREAK.exec(text) ?? /\n/.exec(text) ?? {};
    return rowOf(line, text.slice(0, index), text.slice(index + gap.length));
  });
}

/** Each Markdown heading is a front, and the text under it is the back. */
export function cardsByHeading(text: string): Row[] {
  const sections: { line: number; heading: string; body: string[] }[] = [];
  let isInFence = false;
  let lastLine = 0;
  for (const { line, text: content } of piecesOf(text, /\n/g)) {
    if (/^\s*```/.test(content)) isInFence = !isInFence;
    const section = sections.at(-1);
    if (!section || (!isInFence && HEADING.test(content)))
      sections.push({ line, heading: content.replace(HEADING, ""), body: [] });
    else section.body.push(line > lastLine + 1 ? `\n${content}` : content);
    lastLine = line;
  }
  return sections.map(({ line, heading, body }) => rowOf(line, heading, body.join("\n")));
}

/** Where every card has a line such as `Answer: …`, its back starts there, without the label. */
export function splitAtBackLabels(rows: Row[]): Row[] {
  const split: Row[] = [];
  for (const row of rows) {
    const [front = "", back = ""] = row.cells;
    const lines = back.split("\n");
    const code = codeLines(lines);
    const labels = lines.map((line, at) =>
      !code.has(at) && isSideLabel(line) && /^[^.)]{1,30}[:：]/.test(line) ? labelOf(line, lines[at + 1]) : null,
    );
    const at = labels.findIndex((label) => label && roleOf(label.name) === "back");
    if (at < 0 && back !== "") return rows;
    const question = [front, ...lines.slice(0, at)].join("\n");
    const answer = [labels[at]?.text, ...lines.slice(at + 1)].join("\n");
    split.push(at < 0 ? row : rowOf(row.line, question, answer));
  }
  return split;
}

export const countHeadings = (lines: string[]): number => lines.filter((line) => HEADING.test(line)).length;
