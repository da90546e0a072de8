import type { ImportWarning } from "../deck-file";
import { warnAbout } from "./line-warning";
import { hasCloze } from "./note-types";
import type { ExtraLines } from "./options";
import { filledCells, type Row } from "./rows";

// Quizlet quotes nothing, so a side of several lines comes out as a card and then lines with no separator.

/** Lines with no separator, one after the other. */
interface Run {
  rows: Row[];
  above: Row | undefined;
  below: Row | undefined;
  /** No blank line parts it from the card above. */
  isAttached: boolean;
}

interface Joined {
  rows: Row[];
  extraLines: ExtraLines | null;
  warnings: ImportWarning[];
}

/** `rows` are each one line of `text`. Lines that are not joined stay rows, and are listed later as titles. */
export function joinExtraLines(rows: Row[], text: string, asked: ExtraLines | undefined): Joined {
  if (rows.every((row) => row.width > 1)) return { rows, extraLines: null, warnings: [] };
  const lines = text.split("\n");
  const runs = runsOf(rows, lines);
  const doubtful = runs.filter((run) => run.above && run.isAttached && !isAside(run, lines));
  if (!asked && doubtful.length === 0) return { rows, extraLines: null, warnings: [] };

  const extraLines = asked ?? (areSectionTitles(runs, doubtful) ? "skip" : "back");
  const hasTitle = runs.some((run) => !run.above);
  const longCards = new Set(doubtful.map((run) => run.above));
  const joins = (run: Run): boolean => {
    if (extraLines === "front") return run.below?.line === lastOf(run) + 1;
    if (extraLines === "skip" || !run.above) return false;
    if (asked) return true;
    const continues = run.isAttached || isParagraph(run, lines) || (!hasTitle && longCards.has(run.above));
    return continues && !isAside(run, lines);
  };
  const joined = runs.filter(joins);
  const sides = new Map<Row, { cells: string[]; end: number }>();
  for (const run of joined) {
    const card = extraLines === "front" ? run.below : run.above;
    if (!card) continue;
    const { cells, end } = sides.get(card) ?? { cells: [...card.cells], end: card.line };
    const linesAfter = (line: number): string =>
      lines
        .slice(line, lastOf(run))
        .map((each) => each.trimEnd())
        .join("\n");
    const back = Math.max(cells.length - 1, 1);
    if (extraLines === "front") cells[0] = `${linesAfter(firstOf(run) - 1)}\n${cells[0]}`;
    else cells[back] = cells[back] ? `${cells[back]}\n${linesAfter(end)}` : linesAfter(firstOf(run) - 1);
    sides.set(card, { cells, end: lastOf(run) });
  }
  const gone = new Set(joined.flatMap((run) => run.rows));
  return {
    rows: rows.filter((row) => !gone.has(row)).map((row) => ({ ...row, cells: sides.get(row)?.cells ?? row.cells })),
    extraLines,
    warnings: asked ? [] : warningsFor(extraLines === "skip" ? doubtful : joined, extraLines),
  };
}

const firstOf = ({ rows }: Run): number => rows[0]?.line ?? 0;
const lastOf = ({ rows }: Run): number => rows.at(-1)?.line ?? 0;
const textOf = ({ rows }: Run, lines: string[]): string[] => rows.map(({ line }) => lines[line - 1] ?? "");

function runsOf(rows: Row[], lines: string[]): Run[] {
  const runs: Run[] = [];
  let above: Row | undefined;
  let open: Run[] = [];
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

/** Code that a tab indents, which shows by the bare line after it. Otherwise such a row has lost its front. */
function indentedRows(rows: Row[], lines: string[]): Set<Row> {
  const indented = new Set<Row>();
  for (let at = rows.length - 2; at >= 0; at--) {
    const [row, next] = rows.slice(at, at + 2);
    if (!row || !next || !lines[row.line - 1]?.startsWith("\t") || filledCells(row).length > 1) continue;
    if (next.line === row.line + 1 && (next.width === 1 || indented.has(next))) indented.add(row);
  }
  return indented;
}

/** Comments, rules, and the end of a fence around the whole text. */
function isAside(run: Run, lines: string[]): boolean {
  const texts = textOf(run, lines);
  const closesFence = texts[0]?.trim() === "```" && texts.filter((line) => line.startsWith("```")).length === 1;
  return (closesFence && !run.below) || texts.every((line) => /^(#(?! ?=>|<)|\/\/|[-=_*]{3,}\s*$)/.test(line));
}

/** After a blank line, one short line is a title. */
function isParagraph(run: Run, lines: string[]): boolean {
  const [first = "", second] = textOf(run, lines);
  return second !== undefined || /^\s|^(end|[}\])])$/.test(first) || /[.!;]$/.test(first.trimEnd());
}

/** The file starts with a title right above its cards, and has more such single lines. */
function areSectionTitles(runs: Run[], doubtful: Run[]): boolean {
  const isHeading = (run: Run): boolean => run.rows.length === 1 && run.below?.line === lastOf(run) + 1;
  return runs.some((run) => !run.above && isHeading(run)) && doubtful.every(isHeading);
}

function warningsFor(runs: Run[], extraLines: ExtraLines): ImportWarning[] {
  const reason =
    extraLines === "skip"
      ? "A line with no separator is taken for a title, though it may be part of a card."
      : "A line with no separator is taken as part of the back above it.";
  return warnAbout(
    runs.flatMap(({ rows }) => rows),
    reason,
    "extraLines",
  );
}
