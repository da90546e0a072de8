import type { ImportWarning, Skipped } from "../deck-file";
import { type ColumnRole, roleOf } from "./column-names";
import { codeLineIndexes, type Label, type LabelPair, labelOf, splitInline } from "./labels";
import { warnAboutRows } from "./row-warning";
import { dropTrailingEmpty, excerpt, type Row, splitLines } from "./rows";

/** The column names of the rows that `parseLabelledCards` returns. */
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
export function parseLabelledCards(
  text: string,
  pair: LabelPair,
): { rows: Row[]; skipped: Skipped[]; warnings: ImportWarning[] } {
  const cards: Card[] = [];
  const skipped: Skipped[] = [];
  /** Unlabelled lines, buffered until the next label shows where they belong. */
  let pending: { line: number; content: string }[] = [];
  const flush = (isCardEnd: boolean): void => {
    const card = cards.at(-1);
    const contents = pending.map(({ content }) => content);
    const side = card && (card.back.length > 0 ? card.back : card.front);
    const kept = !side ? 0 : isCardEnd ? dividersStart(contents, side) : contents.length;
    for (const content of contents.slice(0, kept)) side?.push(content);
    for (const { line, content } of pending.slice(kept)) {
      const reason = `It belongs to no card: "${excerpt(content.trim())}".`;
      if (/\p{L}/u.test(content) && !FENCE.test(content)) skipped.push({ where: `line ${line}`, reason });
    }
    pending = [];
  };
  const start = (line: number, front: string[], back: string[]): void => {
    flush(true);
    cards.push({ line, front, back, tags: "", deck: "" });
  };

  const lines = splitLines(text);
  const code = codeLineIndexes(lines);
  // SuperMemo repeats the label on each line of a side, and puts a blank line between cards.
  const repeatsLabels = !pair.isInline && /\S[ \t]*\n[ \t]*\n\s*\S/.test(text.slice(0, 100_000));
  for (const [index, line] of lines.entries()) {
    if (code.has(index)) {
      pending.push({ line: index + 1, content: line });
      continue;
    }
    const startsCard = pair.isInline && labelOf(line)?.name === pair.front;
    for (const content of startsCard ? splitInline(line, (name) => name === pair.back) : [line]) {
      const label = labelOf(content, lines[index + 1]);
      const role = label && roleIn(pair, label, content);
      const card = cards.at(-1);
      const hasBack = card !== undefined && card.back.length > 0;
      if (label && role === "front") {
        if (repeatsLabels && card && !hasBack && pending.length === 0) card.front.push(label.text);
        else start(index + 1, [label.text], []);
      } else if (label && role === "back") {
        // A second back label after a blank line starts a card with no front. Otherwise it is part of the back's text.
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
    return {
      line,
      cells: dropTrailingEmpty([joinSide(front), joinSide(back), tags, deck]),
      width: LABELLED_COLUMNS.length,
    };
  });
  return { rows, skipped, warnings: [...paragraphWarnings(rows), ...splitWarnings(rows, pair)] };
}

/** In `Q: Vitamin A: name a source A: Liver`, either label may start the back. */
function splitWarnings(rows: Row[], { back, isInline }: LabelPair): ImportWarning[] {
  const hasLabel = (text = ""): boolean => splitInline(`Q: ${text}`, (name) => name === back).length > 1;
  return warnAboutRows(
    rows.filter(({ cells }) => isInline && hasLabel(cells[1])),
    "The back's label occurs twice, and the card is split at the first. Put a tab between each front and its back.",
  );
}

function roleIn({ front, back }: LabelPair, { name }: Label, line: string): ColumnRole | undefined {
  if (name === front) return "front";
  if (name === back) return "back";
  // In lower case, `tags:` is more likely a line of Ruby or YAML.
  return /^\W{0,8}(Tags|Deck)\W{0,3}:/.test(line) ? roleOf(name) : undefined;
}

/** Where the dividers between two cards begin. A heading needs a blank line above it, as `# note` may be Ruby. */
function dividersStart(lines: string[], side: string[]): number {
  const trimmed = lines.map((line) => line.trim());
  const hasUnpairedFence = [...side, ...lines].filter((line) => FENCE.test(line)).length % 2 === 1;
  const isEnd = (line: string, index: number): boolean =>
    (hasUnpairedFence && line === "```") ||
    (line === "END" && /^(START)?$/.test(trimmed.slice(index + 1, index + 4).find(Boolean) ?? ""));
  const end = trimmed.findLastIndex(isEnd);
  let start = end < 0 ? lines.length : end;
  for (let index = start - 1; index >= 0; index--) {
    const line = trimmed[index] ?? "";
    if (RULE.test(line) || (HEADING.test(line) && trimmed[index - 1] === "")) start = index;
    else if (line !== "" && !HEADING.test(line)) break;
  }
  const isOnlyText = [...side, ...trimmed.slice(0, start)].every((line) => line === "");
  return isOnlyText ? lines.length : start;
}

/** Keeps the indentation of code that starts below its label. */
function joinSide(lines: string[]): string {
  const first = lines.findIndex((line) => line.trim() !== "");
  return first < 0 ? "" : lines.slice(first).join("\n").trimEnd();
}

/** If few backs have a second paragraph, that paragraph may be a title or a closing remark. */
function paragraphWarnings(rows: Row[]): ImportWarning[] {
  const long = rows.filter(({ cells: [, back = ""] }) => /\n\n\S/.test(back) && !back.includes("```"));
  if (long.length * 2 > rows.length) return [];
  const reason = "The text after a blank line is taken as part of this card's back.";
  return long.slice(0, 100).map(({ line }) => ({ where: `line ${line}`, reason }));
}
