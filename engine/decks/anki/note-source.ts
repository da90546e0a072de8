import { z } from "zod";
import { parseJson } from "../../json";
import { fieldsAsAnkiHtml, fieldText } from "../faces/fields";
import { NOTE_FORMATS, NOTE_LIMITS, type NoteContent, type NoteType } from "../note";
import { OWN_KEY } from "./type-identity";
import { FIELD_SEPARATOR, storable } from "./values";

// Anki stores only HTML. A note's original source is kept in `notes.data`, which Anki ignores.

const dataSchema = z.object({
  [OWN_KEY]: z.object({ format: z.enum(NOTE_FORMATS), fields: z.array(z.string().transform(storable)) }),
});

export const charactersOf = (fields: string[]): number => fields.reduce((sum, field) => sum + field.length, 0);

export function ankiFieldsOf(note: NoteContent): string[] {
  const html = fieldsAsAnkiHtml(note);
  return note.type.fields.map((_, index) => storable(html[index] ?? "").replaceAll(FIELD_SEPARATOR, "&#31;"));
}

export function sourceData({ format, fields }: NoteContent, ankiFields: string[]): string {
  const isAsWritten = format === "html" && fields.every((field, index) => field === ankiFields[index]);
  return isAsWritten ? "" : JSON.stringify({ [OWN_KEY]: { format, fields } });
}

/** The source is used only if it still renders to the note's fields, so that an edit made elsewhere wins. */
export function contentOf(type: NoteType, flds: string, data: string): NoteContent {
  const source = data.includes(OWN_KEY) ? dataSchema.safeParse(parseJson(data)).data?.[OWN_KEY] : undefined;
  if (source?.fields.length === type.fields.length && charactersOf(source.fields) <= NOTE_LIMITS.characters) {
    const content = { type, ...source };
    if (ankiFieldsOf(content).join(FIELD_SEPARATOR) === flds) return content;
  }
  const fields = fitFieldCount(flds.split(FIELD_SEPARATOR), type.fields.length);
  // A `prints` note stores its code and output as plain text, but exports them as HTML listings.
  const isListing = (index: number): boolean => type.kind === "prints" && index < 2;
  return {
    type,
    format: "html",
    fields: fields.map((html, index) => (isListing(index) ? fieldText(html, "html") : html)),
  };
}

/** Pads missing fields, and appends extra fields to the last one. */
function fitFieldCount(fields: string[], count: number): string[] {
  if (fields.length <= count) return Array.from({ length: count }, (_, index) => fields[index] ?? "");
  const last = fields.slice(count - 1).filter(Boolean);
  return [...fields.slice(0, count - 1), last.join("<br>")];
}
