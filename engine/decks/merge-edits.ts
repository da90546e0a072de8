import type { NoteFormat } from "./note";

/** The parts of a note that the editor can change. */
export interface NoteVersion {
  typeId: string;
  format: NoteFormat;
  fields: string[];
  tags: string[];
  deck: string;
}

const fieldAt = ({ fields }: NoteVersion, index: number): string => fields[index] ?? "";
const hasSameTypeAndFormat = (a: NoteVersion, b: NoteVersion): boolean =>
  a.typeId === b.typeId && a.format === b.format;

function hasSameText(a: NoteVersion, b: NoteVersion): boolean {
  return (
    hasSameTypeAndFormat(a, b) &&
    [a, b].every(({ fields }) => fields.every((_, index) => fieldAt(a, index) === fieldAt(b, index)))
  );
}

export function isSameVersion(a: NoteVersion, b: NoteVersion): boolean {
  const tagsOf = ({ tags }: NoteVersion): string => tags.filter(Boolean).sort().join(" ");
  return hasSameText(a, b) && a.deck === b.deck && tagsOf(a) === tagsOf(b);
}

/**
 * Three-way merge: applies the edit from `base` to `mine` onto `theirs`, the version stored since. If both changed the
 * same text, that is a conflict, and `merged` has the text of `mine`. Without a base, only the tags can be merged.
 */
export function mergeEdits(
  base: NoteVersion | null,
  mine: NoteVersion,
  theirs: NoteVersion,
): { merged: NoteVersion; isConflict: boolean } {
  if (!base) {
    const isConflict = !hasSameText(mine, theirs) || mine.deck !== theirs.deck;
    return { merged: { ...mine, tags: [...theirs.tags, ...mine.tags] }, isConflict };
  }
  const text = mergeText(base, mine, theirs);
  const { typeId, format, fields } = text ?? mine;
  const kept = theirs.tags.filter((tag) => mine.tags.includes(tag) || !base.tags.includes(tag));
  const added = mine.tags.filter((tag) => !base.tags.includes(tag) && !kept.includes(tag));
  const deck = mine.deck === base.deck ? theirs.deck : mine.deck;
  return { merged: { typeId, format, fields, tags: [...kept, ...added], deck }, isConflict: !text };
}

function mergeText(base: NoteVersion, mine: NoteVersion, theirs: NoteVersion): NoteVersion | null {
  if (hasSameText(base, mine) || hasSameText(mine, theirs)) return theirs;
  if (hasSameText(base, theirs)) return mine;
  // A field means something else under another type or format.
  if (!hasSameTypeAndFormat(base, mine) || !hasSameTypeAndFormat(base, theirs)) return null;
  const fields: string[] = [];
  for (let index = 0; index < Math.max(mine.fields.length, theirs.fields.length); index++) {
    const original = fieldAt(base, index);
    const myField = fieldAt(mine, index);
    const theirField = fieldAt(theirs, index);
    if (myField !== original && theirField !== original && myField !== theirField) return null;
    fields.push(myField === original ? theirField : myField);
  }
  return { ...mine, fields };
}
