import type { ImportWarning } from "../deck-file";
import { type ColumnRole, languageOf, roleOf } from "./column-names";
import { isRuleRow } from "./markdown-table";
import { excerpt, filledCells, isFilled, type Row } from "./rows";

const MAX_ROWS_ABOVE = 20;
const OWN_EXPORT_ROLES: ColumnRole[] = ["front", "back", "deck", "tags", "type", "format", "guid"];

/** Finds the header row. Only titles may come before it. */
export function findHeader(rows: Row[]): Row | null {
  const top = rows.slice(0, MAX_ROWS_ABOVE + 1);
  for (const [index, row] of top.entries()) {
    const above = top.slice(0, index).filter((title) => !isTitle(title, row));
    if (above.length === 0 ? namesColumns(row) : isSurelyHeader(row, above)) return row;
    const below = above.length === 0 ? rows.slice(index + 1, index + 1000) : [];
    if (isUnderlined(row, below) || namesEmptyColumns(row, below)) return row;
  }
  return null;
}

/** The first row with several cells: the header, if the user says that there is one. */
export const firstWideRow = (rows: Row[]): Row | null => rows.find((row) => filledCells(row).length > 1) ?? null;

/** Warns if the header may be a card, or the first card may be a header. `rows` are the card rows. */
export function headerWarnings(header: Row | null, rows: Row[]): ImportWarning[] {
  const row = header ?? firstWideRow(rows);
  if (!row) return [];
  const cells = filledCells(row);
  const isName = (cell: string): boolean => cell.length > 1 && (roleOf(cell) ?? languageOf(cell)) !== undefined;
  const isUncertain = header
    ? !hasBothSides(header) && !cells.every(isName) && (namesColumns(header) || namesEmptyColumns(header, rows))
    : rows.length > 1 && cells.every(looksLikeName) && cells.some(isName);
  const treatedAs = header
    ? "the names of the columns, though it may be a card"
    : "a card, though it may name the columns";
  const reason = `"${excerpt(cells.join(", "), 80)}" is taken for ${treatedAs}.`;
  return isUncertain ? [{ where: `line ${row.line}`, reason, option: "header" }] : [];
}

const looksLikeName = (cell: string): boolean => /^[\p{L}#][\p{L}\p{M}\p{N} ._()/#-]{0,39}$/u.test(cell);

/** Whether a rule follows the row, as in a Markdown table. It does not count if the next rows have rules too. */
function isUnderlined(row: Row, [next, ...rest]: Row[]): boolean {
  const width = filledCells(row).length;
  if (!next || width < 2 || next.line !== row.line + 1) return false;
  return isRuleRow(next) && filledCells(next).length >= width && !rest.slice(0, 2).some(isRuleRow);
}

/** The header of a spreadsheet template names columns that no card fills: the first, or several in the middle. */
function namesEmptyColumns(row: Row, below: Row[]): boolean {
  const cells = filledCells(row);
  if (cells.length < 3 || !cells.every(looksLikeName) || !firstWideRow(below)) return false;
  const isUsed = row.cells.map((_, column) => below.some((card) => isFilled(card.cells[column])));
  const empty = row.cells.flatMap((cell, column) => (isFilled(cell) && !isUsed[column] ? column : []));
  const [first = row.width] = empty;
  return first < isUsed.lastIndexOf(true) && (first === 0 || (empty.length > 1 && below.length > 1));
}

/** Whether the header is the one that `writeTextDeck` writes. */
export function isOwnExportHeader(header: Row): boolean {
  const roles = header.cells.map(roleOf);
  return OWN_EXPORT_ROLES.every((role) => roles.includes(role));
}

function isTitle(row: Row, header: Row): boolean {
  const cells = filledCells(row);
  const isSentence = row.isSpaced === true && !header.isSpaced;
  return isSentence || cells.length < filledCells(header).length || /^#\s|:$/.test(cells[0] ?? "");
}

/** `Frage, question` and `English, inglés` are vocabulary cards: both cells mean the same. */
function namesColumns(row: Row): boolean {
  const cells = filledCells(row);
  if (cells.length < 2) return false;
  const roles = cells.map(roleOf);
  if (hasBothSides(row)) return true;
  if (roles.slice(2).some((role) => role === "tags" || role === "deck" || role === "guid"))
    return cells.every((cell) => /^[\p{L}\p{N} _-]{1,30}$/u.test(cell));
  if (cells.some((cell) => cell.length === 1)) return false;
  const meanings = cells.map((cell, index) => roles[index] ?? languageOf(cell));
  // As in `Verb, Meaning, Example`.
  const known = new Set(roles.filter((role) => role !== undefined));
  if (cells.length > 2 && known.size > 1 && (known.has("front") || known.has("back")) && cells.every(looksLikeName))
    return true;
  const isContent = (meaning: string | undefined): boolean =>
    !/^(extra|deck|tags|guid|type|format)$/.test(meaning ?? "");
  return !meanings.includes(undefined) && new Set(meanings).size > 1 && meanings.some(isContent);
}

function hasBothSides(row: Row): boolean {
  const named = (role: ColumnRole): string[] => row.cells.filter((cell) => roleOf(cell) === role);
  const backs = named("back");
  // A one-letter name pairs only with another, as `Q` does with `A`.
  return named("front").some((front) => backs.some((back) => (front.length === 1) === (back.length === 1)));
}

/** Below rows that could be cards, `question, answer` could be a card too, so it needs a blank line or more names. */
function isSurelyHeader(row: Row, above: Row[]): boolean {
  if (above.length > 3 || !hasBothSides(row)) return false;
  const hasGap = row.line > (above.at(-1)?.line ?? 0) + 1 && above.every((title, index) => title.line <= index + 3);
  const isUnmistakable = /^front back$|^back front$/i.test(filledCells(row).join(" "));
  return hasGap || row.cells.filter(roleOf).length > 2 || (isUnmistakable && above.length === 1);
}
