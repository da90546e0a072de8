import { mediaNamesOf, renameMedia } from "@/engine/decks/faces/media";
import { builtInType, type NoteContent, type StoredNote } from "@/engine/decks/note";
import { DELETION, movePart, tagPart, textPart } from "@/engine/merge/edit-times";
import type { Prisma } from "../../generated/sqlite/client";
import { findInBatches } from "../database/batches";
import type { Transaction } from "../database/connection";
import { recordEdits } from "../edit-times";
import type { CardLocation } from "./rows";

/**
 * Returns a function that names the text of any of these notes, alike in every store. A store may have given a media
 * file another name or an imported type another id, so those count by their content.
 */
export async function textNamer(
  db: Transaction,
  userId: string,
  notes: NoteContent[],
): Promise<(note: NoteContent) => string> {
  const names = notes.flatMap((note) => mediaNamesOf({ ...note, type: { ...note.type, templates: [] } }));
  const media = await findInBatches([...new Set(names)], (name) =>
    db.media.findMany({ where: { userId, name }, select: { name: true, sha256: true } }),
  );
  const hashes = new Map(media.map(({ name, sha256 }) => [name, sha256]));
  return (note) => {
    const { id, name, kind, fields } = note.type;
    const type = builtInType(id) ? id : [name, kind, fields];
    return textPart(JSON.stringify([type, note.format, hashes.size > 0 ? renameMedia(note, hashes) : note.fields]));
  };
}

export async function recordNoteEdits(
  db: Transaction,
  userId: string,
  changes: { before: StoredNote; after: StoredNote }[],
): Promise<void> {
  const textOf = await textNamer(
    db,
    userId,
    changes.flatMap(({ before, after }) => [before, after]),
  );
  const edits = changes.flatMap(({ before, after }) => {
    const parts = before.tags.filter((tag) => !after.tags.includes(tag)).map(tagPart);
    const text = textOf(before);
    if (text !== textOf(after)) parts.push(text);
    if (before.deletedMs !== after.deletedMs) parts.push(DELETION);
    return parts.map((part) => ({ subject: before.id, part }));
  });
  await recordEdits(db, userId, edits);
}

export function recordMoves(
  db: Transaction,
  userId: string,
  cards: Pick<CardLocation, "noteId" | "ordinal">[],
): Promise<void> {
  const edits = cards.flatMap(({ noteId, ordinal }) => (noteId ? { subject: noteId, part: movePart(ordinal) } : []));
  return recordEdits(db, userId, edits);
}

/** Returns how many were moved. */
export async function moveCards(
  db: Transaction,
  where: Prisma.CardWhereInput & { userId: string },
  deckId: string,
): Promise<number> {
  await recordMoves(db, where.userId, await db.card.findMany({ where, select: { noteId: true, ordinal: true } }));
  return (await db.card.updateMany({ where, data: { deckId } })).count;
}
