import type { Nodes } from "mdast";
import { lineOf } from "./elements";

/**
 * Parsing time is quadratic in each of these, so without limits a small file could take minutes. They are far above
 * what a real lesson needs, even one of the maximum size.
 */
export const MARKDOWN_LIMITS = {
  lines: 100_000,
  unbrokenLines: 10_000,
  lazyLines: 2000,
  items: 10_000,
  cells: 50_000,
  fences: 5000,
  definitions: 2000,
  definitionCharacters: 2_000_000,
  marks: 100_000,
  paragraphMarks: 10_000,
  /** Counted only past the first `FREE_MARKS` of each paragraph. */
  crowdedMarks: 3000,
  listDepth: 20,
  depth: 100,
  steps: 10_000_000,
};
export const FREE_MARKS = 100;

type MarkdownLimit = keyof typeof MARKDOWN_LIMITS;

const MESSAGES: Record<MarkdownLimit, [before: string, after: string, fix: string]> = {
  lines: ["This lesson has", "lines", "Split it."],
  unbrokenLines: ["This text has", "lines with no blank line", "Break it up, or put it in a fence."],
  lazyLines: ["Lists and quotations here have", "lines without their indentation or >", "End each with a blank line."],
  items: ["This lesson has", "list items, quotations and underlined headings", "Split it."],
  cells: ["This lesson has", "table cells", "Split it, or put the data in a fence."],
  fences: ["This lesson has", "fences", "Split it."],
  definitions: ["This lesson has", "link definitions and footnotes", "Split it."],
  definitionCharacters: ["Reference links and footnotes here repeat", "characters", "Shorten them, or use them less."],
  marks: ["This lesson has", "formatting marks", "Split it, or put code in a fence."],
  paragraphMarks: ["This paragraph has", "formatting marks", "Break it up, or put it in a fence."],
  crowdedMarks: [
    "The paragraphs up to here have",
    `brackets, URLs and emphasis marks beyond ${FREE_MARKS} each`,
    "Break this one up, or put it in a fence.",
  ],
  listDepth: ["Lists and quotations are nested too deeply here:", "levels", "Flatten them."],
  depth: ["Tags, brackets or emphasis are nested too deeply here:", "levels", "Flatten them."],
  steps: [
    "Unclosed links, tags or backticks here make the parser reread",
    "characters",
    "Close them, or put the text in a fence.",
  ],
};

export class MarkdownLimitError extends Error {
  constructor(
    limit: MarkdownLimit,
    readonly line: number,
  ) {
    const [before, after, fix] = MESSAGES[limit];
    super(`${before} more than ${MARKDOWN_LIMITS[limit].toLocaleString("en")} ${after}, the limit. ${fix}`);
  }
}

/** Running totals. `spend` throws when one exceeds its limit. */
export class Budget {
  private readonly spent: Partial<Record<MarkdownLimit, number>> = {};

  spend(limit: MarkdownLimit, amount: number, line: number): void {
    this.spent[limit] = (this.spent[limit] ?? 0) + amount;
    requireWithin(limit, this.spent[limit], line);
  }
}

export function requireWithin(limit: MarkdownLimit, amount: number, line: number): void {
  if (amount > MARKDOWN_LIMITS[limit]) throw new MarkdownLimitError(limit, line);
}

/** Checks the limits that protect the steps after parsing. */
export function checkTreeLimits(node: Nodes, budget = new Budget(), depth = 0): void {
  requireWithin("depth", depth, lineOf(node));
  if (node.type === "code") budget.spend("fences", 1, lineOf(node));
  // Short rows are padded to the header's width.
  if (node.type === "table") budget.spend("cells", node.children.length * (node.align?.length ?? 0), lineOf(node));
  if ("children" in node) for (const child of node.children) checkTreeLimits(child, budget, depth + 1);
}
