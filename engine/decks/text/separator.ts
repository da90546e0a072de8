import { AmbiguousFile, DeckFileError } from "../deck-file";
import { findLabelPair } from "./labels";
import { countHeadings } from "./paragraphs";
import { BLANK_LINES, DASHES } from "./quizlet";
import { filledCells } from "./rows";
import {
  type Candidate,
  cutsBrackets,
  evaluateSeparator,
  hasEvenWidth,
  isClozeColumn,
  isUnspaced,
  NO_HEADER,
} from "./separator-candidate";
import { HEADINGS, LABELS, separatorName } from "./separator-names";
import type { FileHints } from "./table";

const CSV_SEPARATORS = ["\t", ",", ";", "|"];
const USUAL_SEPARATORS = [...CSV_SEPARATORS, ...DASHES];
/** Punctuation that may separate the sides, but is as often part of a side. */
const PUNCTUATION = [": ", ":", "? ", "  "];
const CHOICE_LABELS = new Map([
  ["\n", "newline: the back is under the front"],
  [HEADINGS, "headings: each is a front"],
  ["  ", "several spaces"],
]);
const SAMPLE_CHARACTERS = 200_000;

/**
 * `declared` lists the separators from the file's directives, most likely first. They are checked against the text,
 * because a spreadsheet may since have saved the file with another.
 */
export function detectSeparator(text: string, hints: FileHints, declared: string[]): string {
  const sampleEnd = text.indexOf("\n", SAMPLE_CHARACTERS);
  const sample = text.slice(0, sampleEnd < 0 ? SAMPLE_CHARACTERS : Math.min(sampleEnd, 5 * SAMPLE_CHARACTERS));
  const evaluate = (separator: string): Candidate => evaluateSeparator(sample, separator, hints);

  const [bestDeclared] = best(declared.map(evaluate), (candidate) => candidate.coverage);
  if (bestDeclared && bestDeclared.coverage > 0) return bestDeclared.separator;
  if (!hints.hasDirectives && findLabelPair(sample)) return LABELS;
  // No program that writes directives uses a dash. The dashes are interchangeable, so only the most common is tried.
  const [dash = " - "] = DASHES.toSorted((a, b) => countLinesWith(sample, b) - countLinesWith(sample, a));
  const candidates = [...CSV_SEPARATORS, ...(hints.hasDirectives ? [] : [dash])].map(evaluate);
  const [tab] = candidates;
  const [bestHeader] = best(candidates, (candidate) => -candidate.headerLine);
  const headerLine = bestHeader?.headerLine ?? NO_HEADER;
  const isInTabbedRow = tab?.coverage === 1 && tab.lines[headerLine - 1]?.includes("\t");
  if (bestHeader && headerLine !== NO_HEADER && !isInTabbedRow) return bestHeader.separator;

  if (tab && tab.coverage > 0.75) return "\t";
  // If backs have several lines, few lines have a tab, and more may have a comma.
  const isTable = (candidate: Candidate): boolean =>
    candidate.coverage > 0.75 && candidate.separator.length === 1 && isUnspaced(candidate);
  if (tab && startsWithCard(tab) && !hints.hasDirectives && !candidates.some(isTable)) return "\t";
  const covering = best(candidates, (candidate) => candidate.coverage);
  const coverage = covering[0]?.coverage ?? 0;
  const fitting = candidates.filter(
    (candidate) => candidate.coverage >= 0.5 && (candidate.coverage >= coverage * 0.9 || candidate === tab),
  );
  const isAllCloze = tab !== undefined && isClozeColumn(tab);
  if (isAllCloze && (coverage < 1 || !covering.some(isUnspaced))) return hints.extension === "csv" ? "," : "\t";
  if (bestDeclared && coverage < 1) return bestDeclared.separator;

  const finalists = breakTies(fitting, hints);
  const [winner, runnerUp] = finalists;
  const punctuation = PUNCTUATION.filter((mark) => mark !== ":" || !sample.includes(": "));
  const unusual = [...unusualSeparators(sample), ...punctuation].map(evaluate);
  const isProse = winner !== undefined && splitsProse(winner, hints);
  if (winner && !runnerUp && !isProse && !unusual.some((other) => fitsBetter(other, winner, hints)))
    return winner.separator;
  const layouts = countHeadings(sample.split("\n")) > 1 ? [HEADINGS, "\n"] : ["\n"];
  const hasParagraphs = /\S\n\n+\S/.test(sample) || layouts.length > 1;
  // Alternating lines and a space fit almost any text, so they are offered last.
  const offered = hasParagraphs
    ? [...layouts.map(evaluate), ...unusual, ...candidates, evaluate(" ")]
    : [...unusual, ...candidates, ...layouts.map(evaluate), evaluate(" ")];
  const others = offered.filter((candidate) => candidate.coverage > 0);
  throw separatorError(sample, runnerUp ? finalists : [], others);
}

const countLinesWith = (sample: string, text: string): number =>
  sample.split("\n").filter((line) => line.includes(text)).length;

/** The first line that is not a title has text on both sides of the separator. */
function startsWithCard({ rows }: Candidate): boolean {
  const cards = rows.filter((row) => filledCells(row).length > 1);
  return cards.length > 0 && cards[0] === rows[0];
}

/** Whether the separator seems to be punctuation, in a file whose sides are on separate lines. */
function splitsProse(candidate: Candidate, { extension }: FileHints): boolean {
  const { separator, rows, lines, coverage, quotes } = candidate;
  if (separator === "\t") return false;
  if (coverage < 1 && !isUnspaced(candidate)) return true;
  if (extension === "csv" || quotes.needed > 0) return false;
  const spansLines = (cell = ""): boolean => cell.includes("\n");
  if (rows.every(({ cells }) => spansLines(cells[0]))) return true;
  if (isUnspaced(candidate) || separator === "|") return false;

  const paragraphs = lines.join("\n").trim().split(BLANK_LINES);
  const areInPairs = paragraphs.length > 1 && paragraphs.every((text) => text.trim().split("\n").length === 2);
  const alternatesQuestions =
    rows.length > 3 && rows.every(({ cells }, index) => cells.at(-1)?.endsWith("?") === (index % 2 === 0));
  const isUnderHeadings = countHeadings(lines) > Math.max(1, rows.length / 2);
  return areInPairs || alternatesQuestions || isUnderHeadings || rows.some(({ cells }) => cells.some(spansLines));
}

function best(candidates: Candidate[], score: (candidate: Candidate) => number): Candidate[] {
  const scores = candidates.map(score);
  const top = Math.max(...scores);
  return candidates.filter((_, index) => scores[index] === top);
}

/** Narrows the candidates with each test in turn, most reliable first. */
function breakTies(candidates: Candidate[], { extension }: FileHints): Candidate[] {
  const tieBreakers: ((candidate: Candidate) => boolean)[] = [
    ({ separator }) => separator === "\t",
    ({ quotes }) => quotes.stray === 0 && quotes.needed + quotes.aroundComma + quotes.needless > 0,
    (candidate) => !cutsBrackets(candidate),
    ({ separator }) => extension === "csv" && (separator === "," || separator === ";"),
    isUnspaced,
    ({ coverage }) => coverage === 1,
    hasEvenWidth,
    // One line that splits into many cards is a Quizlet export, not one card with many columns.
    ({ rows }) => rows.length > 2,
  ];
  return tieBreakers.reduce((remaining, test) => best(remaining, (candidate) => Number(test(candidate))), candidates);
}

/** Runs of symbols, such as ` => ` or `###`, that a person may have typed into Quizlet's box. */
function unusualSeparators(sample: string): string[] {
  const counts = new Map<string, number>();
  for (const line of sample.split("\n", 50))
    for (const run of new Set(line.match(/ ?[^\p{L}\p{N}\s"'()[\]{}.,_?!]{1,10} ?/gu)))
      counts.set(run, (counts.get(run) ?? 0) + 1);
  const runs = [...counts].filter(([run]) => !USUAL_SEPARATORS.includes(run) && !/^[:;|] ?$|^ \| $/.test(run));
  return runs
    .sort((a, b) => b[1] - a[1])
    .slice(0, 3)
    .map(([run]) => run);
}

/** Whether an unusual separator fits so much better that the user should be asked. It is never chosen automatically. */
function fitsBetter(other: Candidate, usual: Candidate, { extension }: FileHints): boolean {
  if (extension === "csv" || usual.separator === "\t" || other.coverage < 1 || !hasEvenWidth(other)) return false;
  if (PUNCTUATION.includes(other.separator)) {
    const splitFronts = usual.rows.filter(({ cells }) => cells[0]?.includes(other.separator)).length;
    if (usual.separator === "|" || other.rows.length < usual.rows.length || splitFronts * 2 < usual.rows.length)
      return false;
  }
  return cutsBrackets(usual) || !isUnspaced(usual);
}

function separatorError(sample: string, finalists: Candidate[], others: Candidate[]): DeckFileError {
  const candidates = [...new Set([...finalists, ...others.sort((a, b) => b.coverage - a.coverage)])];
  const lines = sample.split("\n");
  const line = finalists[0]?.rows[0]?.line ?? lines.findIndex((text) => text.trim() !== "") + 1;
  const where = `Line ${line}, "${lines[line - 1]?.slice(0, 80)}",`;
  if (candidates.length === 0)
    return new DeckFileError(`${where} has one column, as do the rest. Put a tab between each front and its back.`);

  const labelOf = ({ separator }: Candidate): string =>
    CHOICE_LABELS.get(separator) ??
    (separatorName(separator) === separator ? `"${separator}"` : separatorName(separator));
  const cause =
    finalists.length > 0
      ? `can be split at ${finalists.map(labelOf).join(" or at ")}, and the file does not say which is its separator.`
      : "and the lines after it have no clear separator (tab, comma, semicolon, pipe or dash) between a front and a back.";
  const choices = candidates.map((candidate) => ({
    value: separatorName(candidate.separator),
    label: labelOf(candidate).replace(/^[a-z]/, (letter) => letter.toUpperCase()),
    sample: candidate.rows
      .slice(0, 2)
      .map((row) => row.cells.join(" │ ").slice(0, 120))
      .join("\n"),
  }));
  return new AmbiguousFile(`${where} ${cause}`, "separator", choices);
}
