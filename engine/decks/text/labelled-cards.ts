import type { ImportWarning, Skipped } from "../deck-file";
import { type Role, roleOf } from "./column-names";
import { codeLines, type Label, type LabelPair, labelOf, splitInline } from "./labels";
import { warnAbout } from "./line-warning";
import { linesOf, type Row, withoutEmptyEnd } from "./rows";

/** The rows' cells, as a header would name them. */
export const LABELLED_COLUMNS = ["front", "back", "tags", "deck"];

const RULE = /^[-*_=][-*_= ]{2,}$/;
const HEADING = /^(?:#{1,6} (?!=>)|\W{0,4}(?:card|flashcard|chapter|section|unit) ?#?\d+\b|\d+[.)]$)/i;
const FENCE = /^\s*```/;

interface Card {
  line: number;
  front: string[];
  back: string[];
  tags: string;
  deck: string;
}

/** A side runs to the next label. Lines that belong to no card are `skipped`. */
export function labelledCards(
  text: string,
  pair: LabelPair,
): { rows: Row[]; skipped: Skipped[]; warnings: ImportWarning[] } {
  const cards: Card[] = [];
  const skipped: Skipped[] = [];
  /** Unlabelled lines, held until it is known what follows them. */
  let pending: { line: number; content: string }[] = [];
  const flush = (isCardEnd: boolean): void => {
    const card = cards.at(-1);
    const contents = pending.map(({ content }) => content);
    const side = card && (card.back.length > 0 ? card.back : card.front);
    const kept = !side ? 0 : isCardEnd ? dividersStart(contents, side) : contents.length;
    for (const content of contents.slice(0, kept)) side?.push(content);
    for (const { line, content } of pending.slice(kept)) {
      const reason = `It belongs to no card: "${content.trim().slice(0, 60).toWellFormed()}".`;
      if (/\p{L}/u.test(content) && !FENCE.test(content)) skipped.push({ where: `line ${line}`, reason });
    }
    pending = [];
  };
  const start = (line: number, front: string[], back: string[]): void => {
    flush(true);
    cards.push({ line, front, back, tags: "", deck: "" });
  };

  const lines = linesOf(text);
  const code = codeLines(lines);
  // SuperMemo repeats the label on each line of a side, and puts a blank line between cards.
  const repeatsLabels = !pair.isInline && /\S[ \t]*\n[ \t]*\n\s*\S/.test(text.slice(0, 100_000));
  for (const [index, whole] of lines.entries()) {
    if (code.has(index)) {
      pending.push({ line: index + 1, content: whole });
      continue;
    }
    const startsCard = pair.isInline && labelOf(whole)?.name === pair.front;
    for (const content of startsCard ? splitInline(whole, (name) => name === pair.back) : [whole]) {
      const label = labelOf(content, lines[index + 1]);
      const role = label && roleIn(pair, label, content);
      const card = cards.at(-1);
      const hasBack = card !== undefined && card.back.length > 0;
      if (label && role === "front") {
        if (repeatsLabels && card && !hasBack && pending.length === 0) card.front.push(label.text);
        else start(index + 1, [label.text], []);
      } else if (label && role === "back") {
        // After a gap, a second back has lost its front. Amid text, it is part of that text.
        if (!card || (hasBack && pending.at(-1)?.content.trim() === "")) start(index + 1, [], [label.text]);
        else {
          const isText = hasBack && (pending.length > 0 || !/^\p{L}+:/u.test(content));
          flush(false);
          card.back.push(isText ? content : label.text);
        }
      } else if (label && hasBack && (role === "tags" || role === "deck") && card[role] === "") card[role] = label.text;
      else pending.push({ line: index + 1, content });
    }
  }
  flush(true);

  const rows = cards.map(({ line, front, back, tags, deck }): Row => {
    return { line, cells: withoutEmptyEnd([sideOf(front), sideOf(back), tags, deck]), width: LABELLED_COLUMNS.length };
  });
  return { rows, skipped, warnings: [...doubtParagraphs(rows), ...doubtSplits(rows, pair)] };
}

/** In `Q: Vitamin A: name a source A: Liver`, either label may start the back. */
function doubtSplits(rows: Row[], { back, isInline }: LabelPair): ImportWarning[] {
  const hasLabel = (text = ""): boolean => splitInline(`Q: ${text}`, (name) => name === back).length > 1;
  return warnAbout(
    rows.filter(({ cells }) => isInline && hasLabel(cells[1])),
    "The back's label occurs twice, and the card is split at the first. Put a tab between each front and its back.",
  );
}

function roleIn({ front, back }: LabelPair, { name }: Label, line: string): Role | undefined {
  if (name === front) return "front";
  if (name === back) return "back";
  // In lower case, `tags:` is more likely a line of Ruby or YAML.
  return /^\W{0,8}(Tags|Deck)\W{0,3}:/.test(line) ? roleOf(name) : undefined;
}

/** Where the lines between two cards begin. A heading needs a blank line above it, as `# note` may be Ruby. */
function dividersStart(lines: string[], side: string[]): number {
  const trimmed = lines.map((line) => line.trim());
  const hasOddFence = [...side, ...lines].filter((line) => FENCE.test(line)).length % 2 === 1;
  const isEnd = (line: string, at: number): boolean =>
    (hasOddFence && line === "```") ||
    (line === "END" && /^(START)?$/.test(trimmed.slice(at + 1, at + 4).find(Boolean) ?? ""));
  const end = trimmed.findLastIndex(isEnd);
  let start = end < 0 ? lines.length : end;
  for (let at = start - 1; at >= 0; at--) {
    const line = trimmed[at] ?? "";
    if (RULE.test(line) || (HEADING.test(line) && trimmed[at - 1] === "")) start = at;
    else if (line !== "" && !HEADING.test(line)) break;
  }
  const isOnlyText = [...side, ...trimmed.slice(0, start)].every((line) => line === "");
  return isOnlyText ? lines.length : start;
}

/** Keeps the indentation of code that starts below its label. */
function sideOf(lines: string[]): string {
  const first = lines.findIndex((line) => line.trim() !== "");
  return first < 0 ? "" : lines.slice(first).join("\n").trimEnd();
}

/** Where few backs have a second paragraph, it may be a title or a closing remark. */
function doubtParagraphs(rows: Row[]): ImportWarning[] {
  const long = rows.filter(({ cells: [, back = ""] }) => /\n\n\S/.test(back) && !back.includes("```"));
  if (long.length * 2 > rows.length) return [];
  const reason = "The text after a blank line is taken as part of this card's back.";
  return long.slice(0, 100).map(({ line }) => ({ where: `line ${line}`, reason }));
}
