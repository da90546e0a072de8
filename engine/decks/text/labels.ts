import { groupBy } from "../../group";
import { roleOf } from "./column-names";
import { findFences } from "./fences";

// Labels such as `Q:` and `A:`, which people, chatbots, SuperMemo and Markdown plug-ins put before a card's sides.

/** An optional bullet or number, a name that may be bold or numbered, and the punctuation after it. */
const LABEL =
  /^ {0,4}(?:(?:[-*•>]|#{1,6}|\d{1,5}[.)]) {1,3})?(\*\*|__|)(\p{L}{1,20})(?: ?#?\d{1,5})?\1?(?: ?[:：]|\)|\.(?=[\s*_])|(?<=\b[QA]\d*) [-–—](?=\s))(?!:)\1?[ \t\u00a0\u3000]*/u;
/** Inside a line only a colon marks a label, or `vitamin A. Why?` would contain one. */
const INLINE_LABEL = /\s(?=(?:\*\*|__)?(\p{L}{1,20})\d{0,5}(?:\*\*|__)?[:：](?!:))/gu;
/** Abbreviations of "question" and "answer" in several languages. They count only as a pair. */
const INITIALS = [
  "f a",
  "p r",
  "q r",
  "d r",
  "v a",
  "f s",
  "q ans",
  "question ans",
  "в о",
  "问 答",
  "問 答",
  "问题 答案",
];
const SHORT_NAMES = new Set(INITIALS.flatMap((pair) => pair.split(" ")));
const TABLE_ROWS = [/[^\s:]\t\S/, /\S,\S/, /\S;\S/, /\S ?\| ?\S/, /\S\S [-–—] /];
const SAMPLE_LINES = 2000;
const MAX_TITLES = 20;

export interface Label {
  /** In lower case. */
  name: string;
  /** The rest of the line. */
  text: string;
}

export interface LabelPair {
  front: string;
  back: string;
  /** Each card is on one line. */
  isInline: boolean;
}

/** Returns null for the `A)` of a multiple-choice question, recognized by the `B)` on the next line. */
export function labelOf(line: string, nextLine = ""): Label | null {
  const match = LABEL.exec(line);
  if (!match) return null;
  const [whole, bold = "", rawName = ""] = match;
  const name = rawName.toLowerCase();
  if (name === "a" && labelOf(nextLine)?.name === "b") return null;
  const text = line.slice(whole.length).trimEnd();
  const isLineBold = bold !== "" && whole.split(bold).length === 2;
  return { name, text: isLineBold ? text.replace(/(\*\*|__)$/, "") : text };
}

/** Splits `Q: one A: two` into two lines. */
export function splitInline(line: string, isBack: (name: string) => boolean): string[] {
  const start = LABEL.exec(line)?.[0].length ?? line.length;
  for (const { index, 1: name = "" } of line.matchAll(INLINE_LABEL))
    if (index >= start && isBack(name.toLowerCase()))
      return [line.slice(0, index).replace(/ ?[,;|]$| [-–—/]$/, ""), line.slice(index + 1)];
  return [line];
}

const isPair = (front: string, back: string): boolean =>
  INITIALS.includes(`${front} ${back}`) || (roleOf(front) === "front" && roleOf(back) === "back");

/** In lower case, `a:` is more likely a key of a hash. */
export function isSideLabel(line: string): boolean {
  const name = /^\s*\p{Ll}/u.test(line) ? undefined : labelOf(line)?.name;
  return name !== undefined && (/^(front|back)$/.test(roleOf(name) ?? "") || SHORT_NAMES.has(name));
}

/** Lines of fenced code cannot have labels. A fence may open right after a label. */
export function codeLineIndexes(lines: string[]): Set<number> {
  const fences = findFences(
    lines.map((line) => (line.includes("```") ? (labelOf(line)?.text ?? line) : line)),
    // A plain fence that contains labels surrounds cards, or was never closed.
    ({ start, end, isPlain }) => !isPlain || !lines.slice(start + 1, end + 1).some(isSideLabel),
  );
  const code = new Set<number>();
  for (const { start, end } of fences) for (let index = start + 1; index < end; index++) code.add(index);
  return code;
}

/** Most common first. */
function countLabels(labels: (Label | null)[]): [name: string, count: number][] {
  const groups = groupBy(
    labels.filter((label) => label !== null),
    ({ name }) => name,
  );
  return [...groups].map(([name, { length }]): [string, number] => [name, length]).sort((a, b) => b[1] - a[1]);
}

/** The front and back labels that most cards have, or null if the file does not use labels. */
export function findLabelPair(text: string): LabelPair | null {
  const lines = text.split("\n", SAMPLE_LINES).filter((line) => line.trim() !== "");
  const code = codeLineIndexes(lines);
  const labels = lines.map((line, index) => (code.has(index) ? null : labelOf(line, lines[index + 1])));
  const names = countLabels(labels);
  for (const [front, fronts] of names.slice(0, 12)) {
    const inline = lines
      .filter((_, index) => labels[index]?.name === front)
      .map((line) => labelOf(splitInline(line, (name) => isPair(front, name))[1] ?? ""));
    const [lineBack, onOwnLine = 0] = names.find(([name]) => isPair(front, name)) ?? [];
    const [inlineBack, inlined = 0] = countLabels(inline)[0] ?? [];
    const isInline = inlined > onOwnLine;
    const back = isInline ? inlineBack : lineBack;
    if (!back || Math.max(onOwnLine, inlined) * 3 < fronts) continue;

    const pair = { front, back, isInline };
    const first = labels.findIndex((label) => label?.name === front);
    const hasColumns = (isInline ? inline : labels).filter((label) => label?.text.includes("\t")).length * 2 > fronts;
    const isInOrder = isInline || labels.findLastIndex((label) => label?.name === back) > first;
    if (first <= MAX_TITLES && isInOrder && !hasColumns && !isList(lines, labels, pair)) return pair;
  }
  return null;
}

/** A list or a table may have a few entries that happen to start with such words, as in `word: Wort`. */
function isList(lines: string[], labels: (Label | null)[], { front, back, isInline }: LabelPair): boolean {
  const fronts = labels.filter((label) => label?.name === front).length;
  if (isInline) return fronts * 2 < lines.length - 1 && lines.slice(1).every((line) => /[\t,;|]| [-–—] /.test(line));
  const first = labels.findIndex((label) => label?.name === front);
  if (front === "q" && first === 0) return false;
  const hasOthers = labels.some((label) => label?.name !== front && label?.name !== back);
  if (hasOthers && TABLE_ROWS.some((row) => lines.slice(1).every((line) => row.test(line)))) return true;

  if (fronts > 1 && first <= 3) return false;
  const isEntry = (line: string, index: number): boolean => {
    const name = labels[index]?.name;
    if (name === undefined) return TABLE_ROWS.some((row) => row.test(line));
    return name !== front && name !== back && !roleOf(name) && !/^[b-e]$/.test(name);
  };
  return lines.filter(isEntry).length > fronts * 2;
}
