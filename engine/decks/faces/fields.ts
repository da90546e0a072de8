import type { NoteContent, NoteFormat } from "../note";
import { fieldHtml, listingHtml, unwrapIfPlain } from "./field-html";
import { htmlText } from "./plain-text";
import { clozeFieldsOf, parseTemplate } from "./template";

/** The languages of a prints note's Code and Output fields. */
const LISTING_LANGUAGES = ["ruby", "text"];

export function isListing(note: NoteContent, index: number): boolean {
  return note.type.kind === "prints" && index < LISTING_LANGUAGES.length;
}

export function fieldAsHtml(note: NoteContent, index: number): string {
  const { type, format } = note;
  const field = note.fields[index] ?? "";
  if (isListing(note, index)) return listingHtml(field, LISTING_LANGUAGES[index] ?? "text");
  if (format === "html") return field;
  if (type.kind !== "cloze") return fieldHtml(field, format, "ignore");
  const name = type.fields[index] ?? "";
  const isClozeField =
    clozeFieldsOf(type).has(name) || parseTemplate(type.templates[0]?.answer ?? "").clozeFields.has(name);
  return fieldHtml(field, format, isClozeField ? "parse" : "escape");
}

/** Each field as HTML that Anki shows the same way. */
export function fieldsAsAnkiHtml(note: NoteContent): string[] {
  return note.fields.map((_field, index) => {
    const html = fieldAsHtml(note, index);
    return note.format === "html" ? html : unwrapIfPlain(html);
  });
}

/** A field's plain text, for searching and matching. Cloze syntax is kept. */
export function fieldText(field: string, format: NoteFormat): string {
  if (format === "text") return field;
  return htmlText(format === "html" ? field : fieldHtml(field, format, "ignore"));
}

/** The names of the non-empty fields. As in Anki, the `<br>` and `<div>` that its editor leaves do not count. */
export function filledFields({ type, format, fields }: NoteContent): Set<string> {
  const isFilled = (field: string): boolean =>
    /\S/.test(format === "html" && field.includes("<") ? field.replace(/<\/?(?:br|div) ?\/?>/gi, "") : field);
  return new Set(type.fields.filter((_name, index) => isFilled(fields[index] ?? "")));
}
