import { DeckFileError, type ImportWarning } from "../deck-file";
import { NOTE_FORMATS, NOTE_LIMITS } from "../note";
import { languageOf, roleOf } from "./column-names";
import type { Directives } from "./directives";
import { hasCloze, isTypeName } from "./note-types";
import { filledCells, isFilled, type Row } from "./rows";

const PROPERTIES = ["deck", "tags", "guid", "type", "format"] as const;
export type Property = (typeof PROPERTIES)[number];

/** Which column index holds what. */
export interface Columns {
  /** The front, the back, then the others. */
  fields: number[];
  /** The fields' names, up to a note's field limit. A name is empty if the file has none. */
  names: string[];
  properties: Partial<Record<Property, number>>;
  warnings: ImportWarning[];
}

const ANKI_KEYS: [string, Property][] = [
  ["deck column", "deck"],
  ["tags column", "tags"],
  ["guid column", "guid"],
  ["notetype column", "type"],
];

const CHOICE = /^(?:(?:option|choice|distractor|(?:wrong|incorrect)(?: answer)?)[ _]?[a-h\d]?|[a-h])$/i;

/** `requested` is the value of the `columns` option. */
export function resolveColumns(
  names: string[],
  rows: Row[],
  directives: Directives,
  isOwnExport: boolean,
  requested: string | undefined,
): Columns {
  const roles = names.map(roleOf);
  const properties: Columns["properties"] = {};
  for (const property of PROPERTIES) {
    const column = roles.indexOf(property);
    if (column >= 0 && (isOwnExport || holdsProperty(property, column, rows))) properties[property] = column;
  }
  for (const [key, property] of ANKI_KEYS) {
    const { line, value } = directives.values.get(key) ?? {};
    if (value === undefined) continue;
    if (!/^\d+$/.test(value))
      throw new DeckFileError(`Line ${line} gives "${value}" as the ${key}. Write a number, counted from 1.`);
    if (Number(value) > 0) properties[property] = Number(value) - 1 + directives.indent;
  }

  const isUsed = columnsInUse(rows);
  const taken = Object.values(properties);
  const width = Math.max(isUsed.length, names.length);
  const free = Array.from({ length: width }, (_, column) => column).filter((column) => !taken.includes(column));

  // If a note type assigns fields by position, an empty column must keep its place.
  const isPositional = properties.type !== undefined && names.length === 0;
  const used = free.filter((column) =>
    isPositional ? column >= directives.indent : isUsed[column] || isFilled(names[column]),
  );
  const hasNoMetadata = names.length === 0 && !isPositional && directives.values.size === 0 && requested === undefined;
  const labels = hasNoMetadata ? leadingLabelColumns(used, rows) : [];
  const ordered = isOwnExport
    ? ownExportOrder(used, names)
    : [...sidesFirst(used.slice(labels.length), names, rows, isUsed), ...labels];
  const fields = requested === undefined ? ordered : parseColumnsOption(requested, width);
  // A row that will be skipped as too wide must not widen the note type of the others.
  const widest = rows.reduce(
    (max, { cells }) => (cells.length > NOTE_LIMITS.fields + taken.length ? max : Math.max(max, cells.length)),
    names.length,
  );
  const kept = fields.filter((column) => column < widest).slice(0, NOTE_LIMITS.fields);
  const warnings = labels.length > 0 ? [labelsWarning(labels, fields)] : [];
  if (requested === undefined && !isOwnExport) warnings.push(...extraColumnWarnings(fields, names, rows, isUsed));
  return { fields, names: kept.map((column) => names[column] ?? ""), properties, warnings };
}

function parseColumnsOption(requested: string, width: number): number[] {
  const columns = requested
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  const exists = (column: number): boolean => Number.isInteger(column) && column >= 1 && column <= width;
  if (columns.every(exists) && new Set(columns).size === columns.length) return columns.map((column) => column - 1);
  throw new DeckFileError(
    `"${requested.slice(0, 60)}" is not a list of this file's columns, which are numbered from 1 to ${width}. Give the front's and then the back's, such as 2,1.`,
  );
}

/** Leading columns that cannot be a front: row numbers, or the two language names of a Google Translate export. */
function leadingLabelColumns(columns: number[], rows: Row[]): number[] {
  const cards = rows.filter((row) => filledCells(row).length > 1);
  const isNumbering = (column: number): boolean =>
    cards.length > 2 &&
    cards.every(
      ({ cells }, index) =>
        /^\d+[.)]?$/.test(cells[column] ?? "") && Number.parseInt(cells[column] ?? "", 10) === index + 1,
    );
  const isLanguage = (column: number): boolean => cards.every(({ cells }) => languageOf(cells[column] ?? ""));
  if (columns.length > 3 && columns.slice(0, 2).every(isLanguage)) return columns.slice(0, 2);
  return columns.length > 2 && columns.slice(0, 1).every(isNumbering) ? columns.slice(0, 1) : [];
}

const columnList = (columns: number[]): string =>
  `${columns.length > 1 ? "columns" : "column"} ${columns.map((column) => column + 1).join(", ")}`;

function labelsWarning(labels: number[], [front = 0, back = 0]: number[]): ImportWarning {
  const cause = labels.length > 1 ? "They only name languages" : "It only numbers the rows";
  return {
    where: columnList(labels),
    reason: `${cause}, so column ${front + 1} is taken for the front and column ${back + 1} for the back.`,
    option: "columns",
  };
}

/** Ignores rows of one cell, so that a title in a margin does not make its column the front. */
function columnsInUse(rows: Row[]): boolean[] {
  const isUsed: boolean[] = [];
  for (const row of rows.filter((row) => filledCells(row).length > 1 || row.cells.some(hasCloze)))
    for (const [column, cell] of row.cells.entries()) if (cell !== "") isUsed[column] = true;
  return isUsed;
}

/** Checks the values: in a vocabulary list, a Type column holds "noun" and "verb", which belong on the card. */
function holdsProperty(property: Property, column: number, rows: Row[]): boolean {
  const values = rows.map((row) => row.cells[column]).filter(isFilled);
  if (property === "type") return values.length === 0 || values.some(isTypeName);
  if (property === "format") return values.every((value) => NOTE_FORMATS.some((name) => name === value.toLowerCase()));
  return true;
}

function isRowNumberColumn(column: number, names: string[], rows: Row[]): boolean {
  return (
    names.length > 0 &&
    /^(id|#|no\.?|nr\.?|index|)$/i.test(names[column] ?? "") &&
    rows.every((row) => /^\d*$/.test(row.cells[column] ?? ""))
  );
}

/** Extra columns are shown on the back, where row numbers and multiple-choice options are of no use. */
function extraColumnWarnings(fields: number[], names: string[], rows: Row[], isUsed: boolean[]): ImportWarning[] {
  const extra = fields.slice(2).filter((column) => isUsed[column] && column < names.length);
  const numbers = extra.filter((column) => isRowNumberColumn(column, names, rows));
  const choices = extra.filter((column) => CHOICE.test(names[column] ?? ""));
  const warn = (columns: number[], cause: string): ImportWarning => {
    const others = fields.filter((column) => isUsed[column] && !columns.includes(column)).map((column) => column + 1);
    return { where: columnList(columns), reason: `${cause} take only columns ${others.join(",")}.`, option: "columns" };
  };
  const warnings: ImportWarning[] = [];
  if (numbers.length > 0) warnings.push(warn(numbers, "Row numbers are shown on the back. To leave them out,"));
  const cause = "A question's choices are shown on the back, not the front. Move them into the question's cell, or";
  if (choices.length > 1) warnings.push(warn(choices, cause));
  return warnings;
}

function sidesFirst(columns: number[], names: string[], rows: Row[], isUsed: boolean[]): number[] {
  const named = (role: string): number | undefined => {
    const matching = columns.filter((column) => roleOf(names[column] ?? "") === role);
    // Beside `Answer`, a column named `A` is one of the choices.
    const isLetter = (column: number): number => Number(names[column]?.length === 1);
    const filled = matching.filter((column) => isUsed[column]).sort((a, b) => isLetter(a) - isLetter(b));
    return filled.find((column) => names[column]?.toLowerCase() === role) ?? filled[0] ?? matching[0];
  };
  const front = named("front");
  const back = named("back");
  const others = columns.filter((column) => column !== front && column !== back);
  const uninformative = new Set(
    others.filter((column) => isRowNumberColumn(column, names, rows) || (names.length > 0 && !isUsed[column])),
  );
  others.sort((a, b) => Number(uninformative.has(a)) - Number(uninformative.has(b)));
  const sides = [front ?? others.shift(), back ?? others.shift()];
  return [...sides.filter((column) => column !== undefined), ...others];
}

/** A spreadsheet may have moved the columns, but `field 3` is still the third field. */
function ownExportOrder(columns: number[], names: string[]): number[] {
  const rank = (column: number): number => {
    const name = names[column]?.trim() ?? "";
    const side = ["front", "back"].indexOf(roleOf(name) ?? "");
    return side >= 0 ? side : Number(/^field.?(\d+)$/i.exec(name)?.[1] ?? NOTE_LIMITS.fields + 1);
  };
  return columns.toSorted((a, b) => rank(a) - rank(b));
}
