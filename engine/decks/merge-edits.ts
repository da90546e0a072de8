import type { NoteFormat } from "./note";

/** All that the editor changes in a note. */
export interface NoteVersion {
  typeId: string;
  format: NoteFormat;
  fields: string[];
  tags: string[];
  deck: string;
}

const fieldAt = ({ fields }: NoteVersion, at: number): string => fields[at] ?? "";
const hasSameKind = (a: NoteVersion, b: NoteVersion): boolean => a.typeId === b.typeId && a.format === b.format;

export function hasSameText(a: NoteVersion, b: NoteVersion): boolean {
  return hasSameKind(a, b) && [a, b].every(({ fields }) => fields.every((_, at) => fieldAt(a, at) === fieldAt(b, at)));
}

export function isSameVersion(a: NoteVersion, b: NoteVersion): boolean {
  const tagsOf = ({ tags }: NoteVersion): string => tags.filter(Boolean).sort().join(" ");
  return hasSameText(a, b) && a.deck === b.deck && tagsOf(a) === tagsOf(b);
}

/**
 * Applies the edit that led from `base` to `mine` to `theirs`, the version that has been stored since.
 * If both rewrote the same text, that is a conflict, and `merged` has my text.
 */
export function mergeEdits(
  base: NoteVersion,
  mine: NoteVersion,
  theirs: NoteVersion,
): { merged: NoteVersion; isConflict: boolean } {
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
  if (!hasSameKind(base, mine) || !hasSameKind(base, theirs)) return null;
  const fields: string[] = [];
  for (let at = 0; at < Math.max(mine.fields.length, theirs.fields.length); at++) {
    const [was, my, their] = [base, mine, theirs].map((version) => fieldAt(version, at));
    if (my !== was && their !== was && my !== their) return null;
    fields.push(fieldAt(my === was ? theirs : mine, at));
  }
  return { ...mine, fields };
}
