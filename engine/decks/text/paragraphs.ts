import { roleOf } from "./column-names";
import { codeLineIndexes, isSideLabel, labelOf } from "./labels";
import { BLANK_LINES, splitChunks } from "./quizlet";
import { isFilled, type Row } from "./rows";

// Layouts with no separator, where each side has its own lines. They look like prose, so they are offered to the user
// and never chosen automatically.

/** The line between a card's sides in Obsidian and Mochi. */
const SIDE_BREAK = /\n(?:\?{1,2}|-{3,}) *\n/;
const HEADING = /^#{1,6} +(?!=>)/;

function rowOf(line: number, front: string, back: string): Row {
  const cells = [front.trim(), back.replace(/^\s*\n/, "").trimEnd()].filter(isFilled);
  return { line, cells, width: cells.length };
}

/** The first line of each paragraph is a front. Without paragraphs, lines alternate between front and back. */
export function cardsByParagraph(text: string): Row[] {
  const blocks = splitChunks(text, BLANK_LINES).map(({ line, text }) => ({ line, text: text.trim() }));
  const lines = splitChunks(text, /\n/g);
  const isAlternating = blocks.length === lines.length || (blocks.length === 1 && !SIDE_BREAK.test(text));
  if (isAlternating)
    return lines.flatMap(({ line, text }, index) => (index % 2 ? [] : rowOf(line, text, lines[index + 1]?.text ?? "")));
  return blocks.map(({ line, text }) => {
    const { index = text.length, 0: divider = "" } = SIDE_BREAK.exec(text) ?? /\n/.exec(text) ?? {};
    return rowOf(line, text.slice(0, index), text.slice(index + divider.length));
  });
}

/** Each Markdown heading is a front, and the text under it is the back. */
export function cardsByHeading(text: string): Row[] {
  const sections: { line: number; heading: string; body: string[] }[] = [];
  let isInFence = false;
  let lastLine = 0;
  for (const { line, text: content } of splitChunks(text, /\n/g)) {
    if (/^\s*```/.test(content)) isInFence = !isInFence;
    const section = sections.at(-1);
    if (!section || (!isInFence && HEADING.test(content)))
      sections.push({ line, heading: content.replace(HEADING, ""), body: [] });
    else section.body.push(line > lastLine + 1 ? `\n${content}` : content);
    lastLine = line;
  }
  return sections.map(({ line, heading, body }) => rowOf(line, heading, body.join("\n")));
}

/** If every card has a line such as `Answer: …`, starts each back at that line and removes the label. */
export function splitAtBackLabels(rows: Row[]): Row[] {
  const split: Row[] = [];
  for (const row of rows) {
    const [front = "", back = ""] = row.cells;
    const lines = back.split("\n");
    const code = codeLineIndexes(lines);
    const labels = lines.map((line, index) =>
      !code.has(index) && isSideLabel(line) && /^[^.)]{1,30}[:：]/.test(line) ? labelOf(line, lines[index + 1]) : null,
    );
    const backIndex = labels.findIndex((label) => label && roleOf(label.name) === "back");
    if (backIndex < 0 && back !== "") return rows;
    const question = [front, ...lines.slice(0, backIndex)].join("\n");
    const answer = [labels[backIndex]?.text, ...lines.slice(backIndex + 1)].join("\n");
    split.push(backIndex < 0 ? row : rowOf(row.line, question, answer));
  }
  return split;
}

export const countHeadings = (lines: string[]): number => lines.filter((line) => HEADING.test(line)).length;
