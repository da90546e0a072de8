import { AmbiguousFile, DeckFileError } from "../deck-file";

import { countHeadings } from "./blocks";
import { findLabels } from "./labels";
import { BLANK_LINES, DASHES } from "./quizlet";
import { filledCells } from "./rows";
import { HEADINGS, LABELS, separatorName } from "./separator-names";
import type { Origin } from "./table";
import { cutsBrackets, isClozeColumn, isEven, isTight, NO_HEADER, type Trial, trialOf } from "./trial";

const SIGNS = ["\t", ",", ";", "|"];
const USUAL = [...SIGNS, ...DASHES];
/** What people put after a front, and as often inside a side. */
const PUNCTUATION = [": ", ":", "? ", "  "];
const CHOICE_LABELS = new Map([
  ["\n", "newline: the back is under the front"],
  [HEADINGS, "headings: each is a front"],
  ["  ", "several spaces"],
]);
const SAMPLE_CHARACTERS = 200_000;

/** `declared` is what the file says, the likeliest first. A spreadsheet may have saved it with another since. */
export function detectSeparator(text: string, origin: Origin, declared: string[]): string {
  const sampleEnd = text.indexOf("\n", SAMPLE_CHARACTERS);
  const sample = text.slice(0, sampleEnd < 0 ? SAMPLE_CHARACTERS : Math.min(sampleEnd, 5 * SAMPLE_CHARACTERS));
  const tryOut = (separator: string): Trial => trialOf(sample, separator, origin);

  const [stated] = best(declared.map(tryOut), (trial) => trial.coverage);
  if (stated && stated.coverage > 0) return stated.separator;
  if (!origin.isDeclared && findLabels(sample)) return LABELS;
  // No program that declares a separator writes a dash. Each dash stands in for the others, so one is tried.
  const [dash = " - "] = DASHES.toSorted((a, b) => linesWith(sample, b) - linesWith(sample, a));
  const trials = [...SIGNS, ...(origin.isDeclared ? [] : [dash])].map(tryOut);
  const [tab] = trials;
  const [headed] = best(trials, (trial) => -trial.headerLine);
  const headerLine = headed?.headerLine ?? NO_HEADER;
  const isInTabbedRow = tab?.coverage === 1 && tab.lines[headerLine - 1]?.includes("\t");
  if (headed && headerLine !== NO_HEADER && !isInTabbedRow) return headed.separator;

  if (tab && tab.coverage > 0.75) return "\t";
  // Where backs have several lines, few lines have a tab, and more may have a comma.
  const isTable = (trial: Trial): boolean => trial.coverage > 0.75 && trial.separator.length === 1 && isTight(trial);
  if (tab && startsWithCard(tab) && !origin.isDeclared && !trials.some(isTable)) return "\t";
  const covering = best(trials, (trial) => trial.coverage);
  const coverage = covering[0]?.coverage ?? 0;
  const fitting = trials.filter(
    (trial) => trial.coverage >= 0.5 && (trial.coverage >= coverage * 0.9 || trial === tab),
  );
  const isAllCloze = tab !== undefined && isClozeColumn(tab);
  if (isAllCloze && (coverage < 1 || !covering.some(isTight))) return origin.extension === "csv" ? "," : "\t";
  if (stated && coverage < 1) return stated.separator;

  const [only, rival] = narrow(fitting, origin);
  const punctuation = PUNCTUATION.filter((sign) => sign !== ":" || !sample.includes(": "));
  const unusual = [...unusualSeparators(sample), ...punctuation].map(tryOut);
  const isProse = only !== undefined && readsProse(only, origin);
  if (only && !rival && !isProse && !unusual.some((other) => outdoes(other, only, origin))) return only.separator;
  const finalists = rival ? narrow(fitting, origin) : [];
  const layouts = countHeadings(sample.split("\n")) > 1 ? [HEADINGS, "\n"] : ["\n"];
  const hasParagraphs = /\S\n\n+\S/.test(sample) || layouts.length > 1;
  // Any lines can be taken by turns, and most have a space, so those two say least.
  const offered = hasParagraphs
    ? [...layouts.map(tryOut), ...unusual, ...trials, tryOut(" ")]
    : [...unusual, ...trials, ...[...layouts, " "].map(tryOut)];
  const others = offered.filter((trial) => trial.coverage > 0);
  throw ask(sample, finalists, others);
}

const linesWith = (sample: string, text: string): number =>
  sample.split("\n").filter((line) => line.includes(text)).length;

/** The first line that is not a title has text on both sides of the separator. */
function startsWithCard({ rows }: Trial): boolean {
  const cards = rows.filter((row) => filledCells(row).length > 1);
  return cards.length > 0 && cards[0] === rows[0];
}

/** Whether the separator seems to be punctuation, in sides that stand on lines of their own. */
function readsProse(trial: Trial, { extension }: Origin): boolean {
  const { separator, rows, lines, coverage, quotes } = trial;
  if (separator === "\t") return false;
  if (coverage < 1 && !isTight(trial)) return true;
  if (extension === "csv" || quotes.needed > 0) return false;
  const spansLines = (cell = ""): boolean => cell.includes("\n");
  if (rows.every(({ cells }) => spansLines(cells[0]))) return true;
  if (isTight(trial) || separator === "|") return false;

  const paragraphs = lines.join("\n").trim().split(BLANK_LINES);
  const areInPairs = paragraphs.length > 1 && paragraphs.every((text) => text.trim().split("\n").length === 2);
  const asksByTurns = rows.length > 3 && rows.every(({ cells }, at) => cells.at(-1)?.endsWith("?") === (at % 2 === 0));
  const isUnderHeadings = countHeadings(lines) > Math.max(1, rows.length / 2);
  return areInPairs || asksByTurns || isUnderHeadings || rows.some(({ cells }) => cells.some(spansLines));
}

function best(trials: Trial[], score: (trial: Trial) => number): Trial[] {
  const scores = trials.map(score);
  const top = Math.max(...scores);
  return trials.filter((_, index) => scores[index] === top);
}

/** Applies what a person would go by, the surest evidence first. */
function narrow(trials: Trial[], { extension }: Origin): Trial[] {
  const evidence: ((trial: Trial) => boolean)[] = [
    ({ separator }) => separator === "\t",
    ({ quotes }) => quotes.stray === 0 && quotes.needed + quotes.aroundComma + quotes.needless > 0,
    (trial) => !cutsBrackets(trial),
    ({ separator }) => extension === "csv" && (separator === "," || separator === ";"),
    isTight,
    ({ coverage }) => coverage === 1,
    isEven,
    // One line that falls into many cards is Quizlet's, not one card with many columns.
    ({ rows }) => rows.length > 2,
  ];
  return evidence.reduce((left, holds) => best(left, (trial) => Number(holds(trial))), trials);
}

/** Runs of symbols, such as ` => ` or `###`, that a person may have typed into Quizlet's box. */
function unusualSeparators(sample: string): string[] {
  const counts = new Map<string, number>();
  for (const line of sample.split("\n", 50))
    for (const run of new Set(line.match(/ ?[^\p{L}\p{N}\s"'()[\]{}.,_?!]{1,10} ?/gu)))
      counts.set(run, (counts.get(run) ?? 0) + 1);
  const runs = [...counts].filter(([run]) => !USUAL.includes(run) && !/^[:;|] ?$|^ \| $/.test(run));
  return runs
    .sort((a, b) => b[1] - a[1])
    .slice(0, 3)
    .map(([run]) => run);
}

/** Whether an unusual separator, which is only ever offered, fits so much better that a person should choose. */
function outdoes(other: Trial, usual: Trial, { extension }: Origin): boolean {
  if (extension === "csv" || usual.separator === "\t" || other.coverage < 1 || !isEven(other)) return false;
  if (PUNCTUATION.includes(other.separator)) {
    const splitFronts = usual.rows.filter(({ cells }) => cells[0]?.includes(other.separator)).length;
    if (usual.separator === "|" || other.rows.length < usual.rows.length || splitFronts * 2 < usual.rows.length)
      return false;
  }
  return cutsBrackets(usual) || !isTight(usual);
}

function ask(sample: string, finalists: Trial[], others: Trial[]): DeckFileError {
  const trials = [...new Set([...finalists, ...others.sort((a, b) => b.coverage - a.coverage)])];
  const lines = sample.split("\n");
  const line = finalists[0]?.rows[0]?.line ?? lines.findIndex((text) => text.trim() !== "") + 1;
  const where = `Line ${line}, "${lines[line - 1]?.slice(0, 80)}",`;
  if (trials.length === 0)
    return new DeckFileError(`${where} has one column, as do the rest. Put a tab between each front and its back.`);

  const labelOf = ({ separator }: Trial): string =>
    CHOICE_LABELS.get(separator) ??
    (separatorName(separator) === separator ? `"${separator}"` : separatorName(separator));
  const cause =
    finalists.length > 0
      ? `can be split at ${finalists.map(labelOf).join(" or at ")}, and the file does not say which is its separator.`
      : "and the lines after it have no clear separator (tab, comma, semicolon, pipe or dash) between a front and a back.";
  const choices = trials.map((trial) => ({
    value: separatorName(trial.separator),
    label: labelOf(trial).replace(/^[a-z]/, (letter) => letter.toUpperCase()),
    sample: trial.rows
      .slice(0, 2)
      .map((row) => row.cells.join(" │ ").slice(0, 120))
      .join("\n"),
  }));
  return new AmbiguousFile(`${where} ${cause}`, "separator", choices);
}
