import { fromHtml } from "hast-util-from-html";
import { toText } from "hast-util-to-text";
import { sha256Hex } from "../../hash";
import { DECK_FILE_LIMITS, DeckFileError, type FileNote, newFileCard, type Skipped } from "../deck-file";
import { fieldText } from "../faces/fields";
import { ordinalsOf, whyUnshowable } from "../faces/ordinals";
import { NOTE_FORMATS, NOTE_LIMITS, type NoteContent, type NoteFormat, type NoteType } from "../note";
import type { Columns, Property } from "./columns";
import type { Directives } from "./directives";
import { normalizeHtml } from "./html";
import { hasCloze } from "./note-types";
import { type TypeFinder, typeFinder } from "./row-types";
import { excerpt, filledCells, isFilled, type Row } from "./rows";

interface Sheet {
  rows: Row[];
  columns: Columns;
  directives: Directives;
  /** The file is one of this app's exports, whose cells are used exactly as they are. */
  isOwnExport: boolean;
  /** Overrides what the file says. */
  format: NoteFormat | undefined;
  /** The rows detected as HTML, in a file that declares no format. */
  htmlRows: Set<Row>;
  markdownRows: Set<Row>;
}

export function buildNotes(sheet: Sheet): { notes: FileNote[]; skipped: Skipped[] } {
  const findType = typeFinder(sheet.rows, sheet.columns, sheet.directives.typeDefinitions);
  const notes: FileNote[] = [];
  const skipped: Skipped[] = [];
  const firstLines = new Map<string, number>();
  let cards = 0;

  for (const row of sheet.rows) {
    // V8 hashes a very long string by its length alone, which would make this look-up quadratic.
    const json = JSON.stringify(row.cells);
    const key = json.length > 10_000 ? sha256Hex(json) : json;
    const duplicateOf = firstLines.get(key);
    const note = duplicateOf ? `It is the same as line ${duplicateOf}.` : buildNote(row, notes.length, sheet, findType);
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

/** Returns the row's note, or the reason why the row is skipped. */
function buildNote(row: Row, position: number, sheet: Sheet, findType: TypeFinder): FileNote | string {
  const { columns, directives, isOwnExport } = sheet;
  const cell = (property: Property): string => row.cells[columns.properties[property] ?? -1] ?? "";
  const directive = (key: string): string => directives.values.get(key)?.value ?? "";
  const valueOrNull = (text: string): string | null => (isOwnExport ? text : text.trim()) || null;

  const cells = columns.fields.map((column) => row.cells[column] ?? "");
  while (cells.at(-1) === "") cells.pop();
  const tagSeparator = isOwnExport || directives.values.size > 0 ? /\s+/ : /[\s,;]+/;
  const tags = [...new Set(`${directive("tags")} ${cell("tags")}`.split(tagSeparator))].filter(isFilled);
  const deck = valueOrNull(cell("deck")) ?? valueOrNull(directive("deck"));
  if (cells.length > columns.names.length) return `It has more than ${NOTE_LIMITS.fields} columns.`;
  const tooLarge = whyTooLarge(cells, tags, deck);
  if (tooLarge) return tooLarge;
  if (cell("guid").length > NOTE_LIMITS.guidCharacters)
    return `Its guid has more than ${NOTE_LIMITS.guidCharacters} characters.`;

  // Titles and section headings have one cell. A row that names its type or guid is a note, whatever it holds.
  const isDeclaredNote = isFilled(cell("type")) || isFilled(cell("guid"));
  if (!isDeclaredNote && cells.filter(isFilled).length < 2 && !cells.some(hasCloze)) return whyOneSided(cells, row);

  const type = findType(cell("type").trim() || directive("notetype"), cells);
  if (!type) return "The definition of its note type is missing or damaged. Export the deck again, with every row.";
  const isDetectedHtml = sheet.htmlRows.has(row) && type.kind !== "prints";
  const detected = isDetectedHtml ? "html" : sheet.markdownRows.has(row) ? "markdown" : undefined;
  const format = sheet.format ?? detected ?? formatOf(cell("format"), directive("html"));
  const content: NoteContent = {
    type,
    format,
    fields: fieldsOf(
      isDetectedHtml ? cells.map(normalizeHtml) : cells,
      type,
      directive("html") !== "" && format === "html",
    ),
  };
  const unshowable = whyUnshowable(content);
  if (unshowable) return unshowable;
  const ordinals = ordinalsOf(content);
  if (ordinals.length === 0)
    return type.kind === "cloze" ? "It is a cloze note with no {{c1::…}} in it." : "Its front is empty.";
  if (ordinals.length > NOTE_LIMITS.cards) return `It makes more than ${NOTE_LIMITS.cards} cards.`;

  const cards = ordinals.map((ordinal) => newFileCard(ordinal, deck, position));
  return { ...content, guid: valueOrNull(cell("guid")), tags, modifiedMs: null, cards };
}

function whyOneSided(fields: string[], row: Row): string {
  const shown = excerpt(fields.find(isFilled) ?? row.cells.find(isFilled) ?? "");
  if (!isFilled(fields[0]) && filledCells(row).length + fields.length > 1) return `It has no front: "${shown}".`;
  return `It has no back, so it is taken for a title or a comment: "${shown}".`;
}

function whyTooLarge(fields: string[], tags: string[], deck: string | null): string | undefined {
  const sizes: [size: number, limit: number, what: string][] = [
    [fields.reduce((sum, field) => sum + field.length, 0), NOTE_LIMITS.characters, "characters"],
    [tags.length, NOTE_LIMITS.tags, "tags"],
    [tags.reduce((max, tag) => Math.max(max, tag.length), 0), NOTE_LIMITS.tagCharacters, "characters in a tag"],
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
  // Code and Output are stored as plain text, but Anki's format holds them as HTML.
  const [code = "", output = "", ...explanation] = cells;
  const source = (field: string): string => (isAnkiHtml ? listingText(field) : field);
  return [source(code), source(output), explanation.join(isAnkiHtml ? "<br>" : "\n")];
}

function listingText(html: string): string {
  const isListing = /^<pre><code[^<>]*>[^<]*<\/code><\/pre>$/.test(html);
  return isListing ? toText(fromHtml(html, { fragment: true })) : fieldText(html, "html");
}
