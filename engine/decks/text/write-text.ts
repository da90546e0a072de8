import { stringify } from "csv-stringify/browser/esm/sync";
import type { FileNote } from "../deck-file";
import { fieldsAsAnkiHtml } from "../faces/fields";
import { BUILT_IN_TYPES, builtInType, type NoteType } from "../note";
import { TYPE_KEY } from "./directives";
import { writeSpreadsheet } from "./spreadsheet";

export function writeTextDeck(notes: FileNote[], format: "csv" | "tsv" | "txt"): Uint8Array {
  const width = notes.reduce((max, note) => Math.max(max, note.fields.length), 2);
  if (format === "txt") return new TextEncoder().encode(ankiText(notes, width));
  return writeSpreadsheet(sheetRows(notes, width), format === "csv" ? "," : "\t");
}

const padded = (fields: string[], width: number): string[] =>
  Array.from({ length: width }, (_, index) => fields[index] ?? "");
const deckOf = (note: FileNote): string => note.cards[0]?.deck ?? "";
const tagsOf = (note: FileNote): string => note.tags.map((tag) => tag.replace(/\s/g, "_")).join(" ");

function sheetRows(notes: FileNote[], width: number): string[][] {
  const extraNames = Array.from({ length: width - 2 }, (_, index) => `field ${index + 3}`);
  const defined = new Set<string>();
  const rows = notes.map((note) => {
    const { id } = note.type;
    const type = builtInType(id) || defined.has(id) ? id : JSON.stringify(note.type);
    defined.add(id);
    return [...padded(note.fields, width), deckOf(note), tagsOf(note), type, note.format, note.guid ?? ""];
  });
  return [["front", "back", ...extraNames, "deck", "tags", "type", "format", "guid"], ...rows];
}

const ANKI_NAMES = new Map([[BUILT_IN_TYPES.reversed.id, "Basic (and reversed card)"]]);

function ankiText(notes: FileNote[], width: number): string {
  const types = [...new Map(notes.map(({ type }) => [type.id, type])).values()];
  const labels = ankiTypeLabels(types);
  const definitions = types
    .filter(({ id }) => !builtInType(id))
    .map((type) => `#${TYPE_KEY}:${new URLSearchParams([[labels.get(type.id) ?? "", JSON.stringify(type)]])}`);
  const directives = ["#separator:tab", "#html:true", "#guid column:1", "#notetype column:2", "#deck column:3"];
  const rows = notes.map((note) => {
    const fields = padded(fieldsAsAnkiHtml(note), width);
    return [note.guid ?? "", labels.get(note.type.id), deckOf(note), ...fields, tagsOf(note)];
  });
  // Anki treats a line that starts with # as a comment.
  const body = stringify(rows, { delimiter: "\t", quoted_match: /^[#\s]|[\r\n]|[\s\p{Cc}]$/u });
  // HTML cannot hold a NUL.
  return [...directives, `#tags column:${width + 4}`, ...definitions, body.replaceAll("\0", "")].join("\n");
}

/** Anki looks up a note type by name or id. The id is used if two types share a name. */
function ankiTypeLabels(types: NoteType[]): Map<string, string> {
  const taken = new Set<string>();
  const builtInFirst = types.toSorted((a, b) => Number(!builtInType(a.id)) - Number(!builtInType(b.id)));
  return new Map(
    builtInFirst.map(({ id, name }) => {
      const wanted = ANKI_NAMES.get(id) ?? name.replace(/\s+/g, " ").trim();
      const label = wanted === "" || taken.has(wanted) ? id.replace(/^anki:/, "") : wanted;
      taken.add(label);
      return [id, label];
    }),
  );
}
