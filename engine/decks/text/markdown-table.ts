import { splitChunks } from "./quizlet";
import { dropTrailingEmpty, type Row } from "./rows";

const RULE = /^ {0,3}(?=\||:|---)\|? *:?-+:? *(?:\| *:?-+:? *){1,200}\|? *$/m;

export const isMarkdownTable = (text: string): boolean => RULE.test(text.slice(0, 10_000));

export const isRuleRow = ({ cells }: Row): boolean => cells.every((cell) => /^(:?-{3,}:?)?$/.test(cell));

/** Quotes are literal in a Markdown table, and so is a pipe that is escaped or between backticks. */
export function parseMarkdownTable(text: string): Row[] {
  return splitChunks(text, /\n/g)
    .map(({ line, text }) => {
      const isRule = text.length < 10_000 && RULE.test(text);
      const cells = [""];
      const content = text.trim().replace(/^\|/, "");
      for (const [token] of content.matchAll(/\\\||`[^`]*`|[^\\`|]+|./g)) {
        if (token === "|") cells.push("");
        else cells[cells.length - 1] += token.replaceAll("\\|", "|");
      }
      const trimmed = cells.map((cell) => cell.trim().replace(/^:?-+:?$/, (dashes) => (isRule ? "---" : dashes)));
      return { line, cells: dropTrailingEmpty(trimmed), width: cells.length };
    })
    .filter(({ cells }) => cells.length > 0);
}
