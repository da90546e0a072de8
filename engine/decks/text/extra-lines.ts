import type { ImportWarning } from "../deck-file";
import { hasCloze } from "./note-types";
import type { ExtraLines } from "./options";
import { warnAboutRows } from "./row-warning";
import { filledCells, type Row } from "./rows";

// Quizlet quotes nothing, so a side of several lines comes out as a card and then lines with no separator.

/** Consecutive lines with no separator, and the cards around them. */
interface LineRun {
  rows: Row[];
  above: Row | undefined;
  below: Row | undefined;
  /** There is no blank line between it and the card above. */
  isAttached: boolean;
}

interface JoinResult {
  rows: Row[];
  extraLines: ExtraLines | null;
  warnings: ImportWarning[];
}

/** Each of `rows` is one line of `text`. Lines that are not joined remain rows, and are later skipped as titles. */
export function joinExtraLines(rows: Row[], text: string, requested: ExtraLines | undefined): JoinResult {
  if (rows.every((row) => row.width > 1)) return { rows, extraLines: null, warnings: [] };
  const lines = text.split("\n");
  const runs = findRuns(rows, lines);
  const ambiguous = runs.filter((run) => run.above && run.isAttached && !isCommentOrRule(run, lines));
  if (!requested && ambiguous.length === 0) return { rows, extraLines: null, warnings: [] };

  const extraLines = requested ?? (areSectionTitles(runs, ambiguous) ? "skip" : "back");
  const hasTitle = runs.some((run) => !run.above);
  const longCards = new Set(ambiguous.map((run) => run.above));
  const joins = (run: LineRun): boolean => {
    if (extraLines === "front") return run.below?.line === lastLineOf(run) + 1;
    if (extraLines === "skip" || !run.above) return false;
    if (requested) return true;
    const continues = run.isAttached || isParagraph(run, lines) || (!hasTitle && longCards.has(run.above));
    return continues && !isCommentOrRule(run, lines);
  };
  const joined = runs.filter(joins);
  const sides = new Map<Row, { cells: string[]; end: number }>();
  for (const run of joined) {
    const card = extraLines === "front" ? run.below : run.above;
    if (!card) continue;
    const { cells, end } = sides.get(card) ?? { cells: [...card.cells], end: card.line };
    const linesAfter = (line: number): string =>
      lines
        .slice(line, lastLineOf(run))
        .map((each) => each.trimEnd())
        .join("\n");
    const back = Math.max(cells.length - 1, 1);
    if (extraLines === "front") cells[0] = `${linesAfter(firstLineOf(run) - 1)}\n${cells[0]}`;
    else cells[back] = cells[back] ? `${cells[back]}\n${linesAfter(end)}` : linesAfter(firstLineOf(run) - 1);
    sides.set(card, { cells, end: lastLineOf(run) });
  }
  const merged = new Set(joined.flatMap((run) => run.rows));
  return {
    rows: rows.filter((row) => !merged.has(row)).map((row) => ({ ...row, cells: sides.get(row)?.cells ?? row.cells })),
    extraLines,
    warnings: requested ? [] : warningsFor(extraLines === "skip" ? ambiguous : joined, extraLines),
  };
}

const firstLineOf = ({ rows }: LineRun): number => rows[0]?.line ?? 0;
const lastLineOf = ({ rows }: LineRun): number => rows.at(-1)?.line ?? 0;
const textOf = ({ rows }: LineRun, lines: string[]): string[] => rows.map(({ line }) => lines[line - 1] ?? "");

function findRuns(rows: Row[], lines: string[]): LineRun[] {
  const runs: LineRun[] = [];
  let above: Row | undefined;
  let open: LineRun[] = [];
  let lastLine = 0;
  const indented = indentedRows(rows, lines);
  for (const row of rows) {
    const run = open.at(-1);
    const follows = row.line === lastLine + 1;
    const isCard = (row.width > 1 && !indented.has(row)) || row.cells.some(hasCloze);
    if (isCard) {
      for (const each of open) each.below = row;
      open = [];
      above = row.width > 1 ? row : undefined;
    } else if (run && follows) run.rows.push(row);
    else {
      const started = { rows: [row], above, below: undefined, isAttached: follows && !run };
      open.push(started);
      runs.push(started);
    }
    lastLine = row.line;
  }
  return runs;
}

/** Finds tab-indented code, recognized by a following line with no separator. Any other such row has an empty front. */
function indentedRows(rows: Row[], lines: string[]): Set<Row> {
  const indented = new Set<Row>();
  for (let index = rows.length - 2; index >= 0; index--) {
    const [row, next] = rows.slice(index, index + 2);
    if (!row || !next || !lines[row.line - 1]?.startsWith("\t") || filledCells(row).length > 1) continue;
    if (next.line === row.line + 1 && (next.width === 1 || indented.has(next))) indented.add(row);
  }
  return indented;
}

/** Also matches the closing fence of a block around the whole text. */
function isCommentOrRule(run: LineRun, lines: string[]): boolean {
  const texts = textOf(run, lines);
  const closesFence = texts[0]?.trim() === "```" && texts.filter((line) => line.startsWith("```")).length === 1;
  return (closesFence && !run.below) || texts.every((line) => /^(#(?! ?=>|<)|\/\/|[-=_*]{3,}\s*$)/.test(line));
}

/** Whether a run after a blank line continues the back. A single line that is not code or a sentence is a title. */
function isParagraph(run: LineRun, lines: string[]): boolean {
  const [first = "", second] = textOf(run, lines);
  return second !== undefined || /^\s|^(end|[}\])])$/.test(first) || /[.!;]$/.test(first.trimEnd());
}

/** Whether the file starts with a title directly above a card, and every ambiguous run looks like that too. */
function areSectionTitles(runs: LineRun[], ambiguous: LineRun[]): boolean {
  const isHeading = (run: LineRun): boolean => run.rows.length === 1 && run.below?.line === lastLineOf(run) + 1;
  return runs.some((run) => !run.above && isHeading(run)) && ambiguous.every(isHeading);
}

function warningsFor(runs: LineRun[], extraLines: ExtraLines): ImportWarning[] {
  const reason =
    extraLines === "skip"
      ? "A line with no separator is taken for a title, though it may be part of a card."
      : "A line with no separator is taken as part of the back above it.";
  const rows = runs.flatMap((run) => run.rows);
  return warnAboutRows(rows, reason, "extraLines");
}
