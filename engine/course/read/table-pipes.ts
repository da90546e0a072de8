import type { Root } from "mdast";
import { visit } from "unist-util-visit";

/** A placeholder for a pipe inside backticks while a table is parsed. It is a Unicode noncharacter. */
const HIDDEN_PIPE = "\uFDD1";
const CODE_SPAN = /(?<![`\\])(`{1,3})(?!`).{1,500}?(?<!`)\1(?!`)/g;
const PIPE = /(?<!\\)\|/g;

export const isDelimiterRow = (line: string): boolean =>
  /^[\s>|:-]+$/.test(line) && line.includes("|") && line.includes("-");

function countCells(row: string): number {
  const inner = row.replace(/^[\s>]*\|?/, "").trimEnd();
  return inner.replace(/(?<!\\)\|$/, "").split(PIPE).length;
}

/** GFM splits a row at every pipe, even in `a ||= b`, so the pipes inside backticks are hidden from it. */
export function hideCodePipes(source: string): string {
  const lines = source.split("\n");
  let columns = 0;
  const hidden = lines.map((line, index) => {
    const next = lines[index + 1] ?? "";
    if (line.trim() === "") columns = 0;
    else if (isDelimiterRow(next)) columns = countCells(next);
    if (columns === 0 || !line.includes("`")) return line;
    const row = line.replace(CODE_SPAN, (code) => code.replace(PIPE, HIDDEN_PIPE));
    // A row that already has the right number of cells may have a lone backtick in two of them, so it is kept.
    return countCells(line) === columns ? line : row;
  });
  return hidden.join("\n");
}

export function restoreCodePipes(tree: Root): void {
  const restore = (text: string): string => text.replaceAll(HIDDEN_PIPE, "|");
  visit(tree, (node) => {
    if ("value" in node) node.value = restore(node.value);
    if ("alt" in node && node.alt) node.alt = restore(node.alt);
    if (!("attributes" in node)) return;
    for (const attribute of node.attributes)
      if (typeof attribute.value === "string") attribute.value = restore(attribute.value);
  });
}
