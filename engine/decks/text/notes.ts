import { fromHtml } from "hast-util-from-html";
import { toText } from "hast-util-to-text";
import { sha256Hex } from "../../hash";
import { DECK_FILE_LIMITS, DeckFileError, type FileNote, type Skipped } from "../deck-file";
import { fieldText } from "../faces/fields";
import { ordinalsOf, whyUnshowable } from "../faces/ordinals";
import { NOTE_FORMATS, NOTE_LIMITS, type NoteContent, type NoteFormat, type NoteType } from "../note";
import type { Columns, Property } from "./columns";
import type { Directives } from "./directives";
import { asHtml } from "./html";
import { hasCloze } from "./note-types";
import { type TypeFinder, typeFinder } from "./row-types";
import { filledCells, isFilled, type Row } from "./rows";

export interface Sheet {
  rows: Row[];
  columns: Columns;
  directives: Directives;
  /** An export from here, whose cells are taken exactly as they are. */
  isOwn: boolean;
  /** Overrides what the file says. */
  format: NoteFormat | undefined;
  /** The rows that are HTML though the file does not say so. */
  htmlRows: Set<Row>;
  markdownRows: Set<Row>;
}

export function notesOf(sheet: Sheet): { notes: FileNote[]; skipped: Skipped[] } {
  const findType = typeFinder(sheet.rows, sheet.columns, sheet.directives.typeDefinitions);
  const notes: FileNote[] = [];
  const skipped: Skipped[] = [];
  const firstLines = new Map<string, number>();
  let cards = 0;

  for (const row of sheet.rows) {
    // V8 hashes a very long string by its length alone, which would make this look-up quadratic.
    const whole = JSON.stringify(row.cells);
    const key = whole.length > 10_000 ? sha256Hex(whole) : whole;
    const twin = firstLines.get(key);
    const note = twin ? `It is the same as line ${twin}.` : noteOf(row, notes.length, sheet, findType);
    if (typeof note === "string") {
      skipped.push({ where: `line ${row.line}`, reason: note });
      continue;
    }
    firstLines.set(key, row.line);
    notes.push(note);
    cards += note.cards.length;
    if (cards > DECK_FILE_LIMITS.cards)
      throw new DeckFileError(
        `This file makes more than ${DECK_FILE_LIMITS.cards.toLocaleString("en")} cards. Split it into smaller files.`,
      );
  }
  return { notes, skipped };
}

/** The note, or why the row makes none. */
function noteOf(row: Row, position: number, sheet: Sheet, findType: TypeFinder): FileNote | string {
  const { columns, directives, isOwn } = sheet;
  const cell = (property: Property): string => row.cells[columns.properties[property] ?? -1] ?? "";
  const stated = (key: string): string => directives.values.get(key)?.value ?? "";
  const exact = (text: string): string | null => (isOwn ? text : text.trim()) || null;

  const cells = columns.fields.map((column) => row.cells[column] ?? "");
  while (cells.at(-1) === "") cells.pop();
  const tagSeparator = isOwn || directives.values.size > 0 ? /\s+/ : /[\s,;]+/;
  const tags = [...new Set(`${stated("tags")} ${cell("tags")}`.split(tagSeparator))].filter(isFilled);
  const deck = exact(cell("deck")) ?? exact(stated("deck"));
  if (cells.length > columns.names.length) return `It has more than ${NOTE_LIMITS.fields} columns.`;
  const excess = excessOf(cells, tags, deck);
  if (excess) return excess;
  if (cell("guid").length > NOTE_LIMITS.guidCharacters)
    return `Its guid has more than ${NOTE_LIMITS.guidCharacters} characters.`;

  // Titles and section headings have one cell. A row that names its type or guid is a note, whatever it holds.
  const isStatedNote = isFilled(cell("type")) || isFilled(cell("guid"));
  if (!isStatedNote && cells.filter(isFilled).length < 2 && !cells.some(hasCloze)) return whyLonely(cells, row);

  const type = findType(cell("type").trim() || stated("notetype"), cells);
  if (!type) return "The definition of its note type is missing or damaged. Export the deck again, with every row.";
  const isFoundHtml = sheet.htmlRows.has(row) && type.kind !== "prints";
  const found = isFoundHtml ? "html" : sheet.markdownRows.has(row) ? "markdown" : undefined;
  const format = sheet.format ?? found ?? formatOf(cell("format"), stated("html"));
  const content: NoteContent = {
    type,
    format,
    fields: fieldsOf(isFoundHtml ? cells.map(asHtml) : cells, type, stated("html") !== "" && format === "html"),
  };
  const unshowable = whyUnshowable(content);
  if (unshowable) return unshowable;
  const ordinals = ordinalsOf(content);
  if (ordinals.length === 0)
    return type.kind === "cloze" ? "It is a cloze note with no {{c1::…}} in it." : "Its front is empty.";
  if (ordinals.length > NOTE_LIMITS.cards) return `It makes more than ${NOTE_LIMITS.cards} cards.`;

  const cards = ordinals.map((ordinal) => {
    return { ordinal, deck, position, schedule: null, isSuspended: false, modifiedMs: null, log: [] };
  });
  return { ...content, guid: exact(cell("guid")), tags, modifiedMs: null, cards };
}

function whyLonely(fields: string[], row: Row): string {
  const shown = (fields.find(isFilled) ?? row.cells.find(isFilled))?.slice(0, 60).toWellFormed();
  if (!isFilled(fields[0]) && filledCells(row).length + fields.length > 1) return `It has no front: "${shown}".`;
  return `It has no back, so it is taken for a title or a comment: "${shown}".`;
}

function excessOf(fields: string[], tags: string[], deck: string | null): string | undefined {
  const sizes: [size: number, limit: number, what: string][] = [
    [fields.reduce((sum, field) => sum + field.length, 0), NOTE_LIMITS.characters, "characters"],
    [tags.length, NOTE_LIMITS.tags, "tags"],
    [tags.reduce((most, tag) => Math.max(most, tag.length), 0), NOTE_LIMITS.tagCharacters, "characters in a tag"],
    [deck?.length ?? 0, NOTE_LIMITS.deckCharacters, "characters in its deck's name"],
  ];
  const [, limit, what] = sizes.find(([size, limit]) => size > limit) ?? [];
  return limit === undefined ? undefined : `It has more than ${limit.toLocaleString("en")} ${what}.`;
}

function formatOf(cell: string, html: string): NoteFormat {
  const named = NOTE_FORMATS.find((format) => format === cell.trim().toLowerCase());
  return named ?? (/^(true|yes|1)$/i.test(html) ? "html" : "text");
}

function fieldsOf(cells: string[], type: NoteType, isAnkiHtml: boolean): string[] {
  if (type.kind !== "prints") return type.fields.map((_, index) => cells[index] ?? "");
  // Code and its output are never HTML here, but Anki's format has them so.
  const [code = "", output = "", ...explanation] = cells;
  const source = (field: string): string => (isAnkiHtml ? listingText(field) : field);
  return [source(code), source(output), explanation.join(isAnkiHtml ? "<br>" : "\n")];
}

function listingText(html: string): string {
  const isListing = /^<pre><code[^<>]*>[^<]*<\/code><\/pre>$/.test(html);
  return isListing ? toText(fromHtml(html, { fragment: true })) : fieldText(html, "html");
}
