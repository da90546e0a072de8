import { sha256Hex } from "../hash";
import type { FileNote } from "./deck-file";
import { fieldsAsAnkiHtml } from "./faces/fields";
import { tidyTags } from "./names";
import type { NoteType, StoredNote } from "./note";

/** The stored note with the file's changes, or null if there are none. */
export function reviseNote(stored: StoredNote, note: FileNote, nowMs: number): StoredNote | null {
  // A text file cannot tell a missing tag from a removed one, nor name every type.
  const isText = note.modifiedMs === null;
  const isGenericType = isText && /^(basic$|columns:)/.test(note.type.id) && stored.type.kind === "standard";
  const type = isGenericType && stored.type.fields.length === note.fields.length ? stored.type : note.type;
  const tags = isText ? tidyTags([...stored.tags, ...note.tags]) : note.tags;
  const same = (a: string[], b: string[]): boolean => JSON.stringify(a) === JSON.stringify(b);
  const hasSameContent =
    type.id === stored.type.id &&
    (note.format === stored.format
      ? same(note.fields, stored.fields)
      : same(fieldsAsAnkiHtml(note), fieldsAsAnkiHtml(stored)));
  if (hasSameContent && same(tags, stored.tags)) return null;
  const content = hasSameContent ? {} : { type, format: note.format, fields: note.fields };
  return { ...stored, ...content, tags, modifiedMs: note.modifiedMs ?? nowMs };
}

const shapeOf = ({ kind, fields }: NoteType): string => JSON.stringify([kind, fields]);

/** A type whose fields have changed is kept beside the stored one, which older notes still need. */
export function typeBeside(stored: NoteType | undefined, type: NoteType): NoteType {
  if (!stored || shapeOf(stored) === shapeOf(type)) return type;
  return { ...type, id: `changed:${sha256Hex(type.id + shapeOf(type)).slice(0, 16)}` };
}
