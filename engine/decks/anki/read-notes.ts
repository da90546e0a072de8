import type { FileNote, Skipped } from "../deck-file";
import { fieldText } from "../faces/fields";
import { whyUnshowable } from "../faces/ordinals";
import { NOTE_LIMITS, type NoteType } from "../note";
import { charactersOf, contentOf } from "./note-source";
import type { Row } from "./tables";
import { FIELD_SEPARATOR, instantOf, storable } from "./values";

export const NOTE_COLUMNS = {
  id: "text",
  guid: "text",
  mid: "text",
  mod: "integer",
  tags: "text",
  flds: "text",
  data: "text",
} as const;
type NoteRow = Row<typeof NOTE_COLUMNS>;

/** Names a note by Anki's id (searchable there as `nid:`) and the start of its first field. */
export function describeNote(id: string, firstField: string): string {
  const start = fieldText(firstField.slice(0, 500), "html").replace(/\s+/g, " ").trim();
  const isReadable = start !== "" && !start.includes("::image-occlusion:");
  return storable(isReadable ? `note ${id} ("${start.length > 40 ? `${start.slice(0, 40)}…` : start}")` : `note ${id}`);
}

export const overLimitReason = (limit: number, what: string): string =>
  `It has more than ${limit.toLocaleString("en")} ${what}, which is the limit.`;

export class NoteReader {
  /** By Anki's id. Null for a note that was skipped, whose cards need no report of their own. */
  readonly notes = new Map<string, FileNote | null>();
  private readonly guids = new Map<string, { first: FileNote; count: number }>();
  private readonly typeErrors = new Map<NoteType, string | null>();

  constructor(
    private readonly types: Map<string, NoteType>,
    private readonly skipped: Skipped[],
  ) {}

  add(row: NoteRow): void {
    const note = this.notes.has(row.id) ? "An earlier note has the same id." : this.noteOrReason(row);
    if (!this.notes.has(row.id)) this.notes.set(row.id, typeof note === "string" ? null : note);
    if (typeof note !== "string") return;
    this.skipped.push({ where: describeNote(row.id, row.flds.split(FIELD_SEPARATOR, 1).join("")), reason: note });
  }

  private noteOrReason(row: NoteRow): FileNote | string {
    const type = this.types.get(row.mid);
    if (!type) return "Its note type is missing from the package, or damaged.";
    if (!this.typeErrors.has(type)) this.typeErrors.set(type, validateType(type));
    const typeError = this.typeErrors.get(type);
    if (typeError) return typeError;

    const content = contentOf(type, storable(row.flds), row.data);
    if (charactersOf(content.fields) > NOTE_LIMITS.characters)
      return overLimitReason(NOTE_LIMITS.characters, "characters");
    const tags = [...new Set(storable(row.tags).match(/[^ \t\r\n\u3000]+/g))];
    if (tags.length > NOTE_LIMITS.tags) return overLimitReason(NOTE_LIMITS.tags, "tags");
    if (tags.some((tag) => tag.length > NOTE_LIMITS.tagCharacters)) {
      return overLimitReason(NOTE_LIMITS.tagCharacters, "characters in a tag");
    }
    if (row.guid.length > NOTE_LIMITS.guidCharacters)
      return overLimitReason(NOTE_LIMITS.guidCharacters, "characters in its guid");
    const guid = storable(row.guid) || null;
    return (
      whyUnshowable(content) ??
      this.withUniqueGuid({ ...content, guid, tags, modifiedMs: instantOf(row.mod), cards: [] })
    );
  }

  /** Some tools give one guid to different notes. Numbering them keeps each, under the same guid at every import. */
  private withUniqueGuid(note: FileNote): FileNote | string {
    if (note.guid === null) return note;
    const taken = this.guids.get(note.guid);
    if (taken) {
      const { type, fields } = taken.first;
      if (type === note.type && fields.every((field, index) => field === note.fields[index])) {
        return "It repeats an earlier note, with the same guid and fields.";
      }
      const shared = note.guid;
      while (this.guids.has(note.guid)) note.guid = `${shared} ${++taken.count}`;
    }
    this.guids.set(note.guid, { first: note, count: 1 });
    return note;
  }
}

function validateType({ fields, templates }: NoteType): string | null {
  if (fields.length === 0 || templates.length === 0) return "Its note type has no fields or no templates.";
  if (fields.length > NOTE_LIMITS.fields) return overLimitReason(NOTE_LIMITS.fields, "fields");
  if (templates.length > NOTE_LIMITS.cards) return overLimitReason(NOTE_LIMITS.cards, "templates");
  return null;
}
