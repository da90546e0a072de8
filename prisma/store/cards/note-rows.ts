import { fieldText } from "@/engine/decks/faces/fields";
import { ordinalsOf } from "@/engine/decks/faces/ordinals";
import { DEFAULT_DECK, foldForSearch } from "@/engine/decks/names";
import { builtInType, type NoteContent, type NoteFormat, type NoteType, type StoredNote } from "@/engine/decks/note";
import { groupBy } from "@/engine/group";
import { storable } from "@/engine/input";
import { DELETION } from "@/engine/merge/edit-times";
import { findInBatches } from "../database/batches";
import { putRows } from "../database/bulk";
import type { Transaction } from "../database/connection";
import { recordEdits } from "../edit-times";
import { ensureDecks } from "./deck-rows";
import { putCards } from "./log";
import { type StoredCard, toStoredCard } from "./rows";

const TITLE_CHARACTERS = 200;

export const titleOf = ({ fields, format }: NoteContent): string =>
  storable(
    fieldText(fields[0] ?? "", format)
      .slice(0, TITLE_CHARACTERS * 5)
      .replace(/\s+/g, " ")
      .trim()
      .slice(0, TITLE_CHARACTERS),
  );

export async function loadTypes(db: Transaction, userId: string, ids: string[]): Promise<Map<string, NoteType>> {
  const imported = [...new Set(ids)].filter((id) => !builtInType(id));
  const rows = await findInBatches(imported, (id) => db.noteType.findMany({ where: { userId, id } }));
  const types = new Map<string, NoteType>(rows.map(({ id, definition }) => [id, JSON.parse(definition)]));
  for (const id of ids) {
    const type = builtInType(id);
    if (type) types.set(id, type);
  }
  return types;
}

export async function loadNotes(db: Transaction, userId: string, ids: string[]): Promise<Map<string, StoredNote>> {
  if (ids.length === 0) return new Map();
  const rows = await db.note.findMany({
    where: { userId, id: { in: ids } },
    omit: { search: true, title: true, userId: true },
  });
  const tags = groupBy(await db.noteTag.findMany({ where: { userId, noteId: { in: ids } } }), ({ noteId }) => noteId);
  const typeIds = rows.map(({ typeId }) => typeId);
  const types = await loadTypes(db, userId, typeIds);
  return new Map(
    rows.map(({ typeId, format, fields, ...note }) => {
      const type = types.get(typeId);
      if (!type) throw new Error(`The note type ${typeId} is missing`);
      const names = (tags.get(note.id) ?? []).map(({ name }) => name).sort();
      return [note.id, { ...note, type, format: format as NoteFormat, fields: JSON.parse(fields), tags: names }];
    }),
  );
}

export async function loadCardsOfNotes(
  db: Transaction,
  userId: string,
  ids: string[],
): Promise<Map<string | null, StoredCard[]>> {
  const rows = ids.length > 0 ? await db.card.findMany({ where: { userId, noteId: { in: ids } } }) : [];
  return groupBy(
    rows.map(toStoredCard).sort((a, b) => a.ordinal - b.ordinal),
    ({ noteId }) => noteId,
  );
}

export const searchTextOf = ({ fields, format }: NoteContent): string =>
  storable(foldForSearch(fields.map((field) => fieldText(field, format)).join("\n")));

export async function putNotes(db: Transaction, userId: string, notes: StoredNote[]): Promise<void> {
  if (notes.length === 0) return;
  const rows = notes.map((note) => ({
    userId,
    id: note.id,
    guid: note.guid,
    typeId: note.type.id,
    format: note.format,
    fields: JSON.stringify(note.fields),
    title: titleOf(note),
    search: searchTextOf(note),
    deletedMs: note.deletedMs,
    modifiedMs: note.modifiedMs,
  }));
  await putRows(db, "Note", rows, ["userId", "id"]);
  await db.noteTag.deleteMany({ where: { userId, noteId: { in: notes.map(({ id }) => id) } } });
  const tags = notes.flatMap(({ id, tags: names }) => names.map((name) => ({ userId, noteId: id, name })));
  await putRows(db, "NoteTag", tags, ["userId", "noteId", "name"]);
}

/** With null, restores the notes: into the default deck if their own is gone. */
export async function setDeleted(
  db: Transaction,
  userId: string,
  ids: string[],
  deletedMs: number | null,
): Promise<void> {
  await db.note.updateMany({ where: { userId, id: { in: ids } }, data: { deletedMs } });
  await recordEdits(
    db,
    userId,
    ids.map((subject) => ({ subject, part: DELETION })),
    deletedMs ?? Date.now(),
  );
  if (deletedMs !== null) {
    await db.card.updateMany({ where: { userId, noteId: { in: ids } }, data: { isRemoved: true, pile: "removed" } });
    return;
  }
  const notes = await loadNotes(db, userId, ids);
  const cards = await loadCardsOfNotes(db, userId, ids);
  const restored = [...notes.values()].flatMap((note) => {
    // Anki keeps one card for a note that makes none.
    const ordinals = ordinalsOf(note);
    const activeOrdinals = ordinals.length > 0 ? ordinals : [0];
    return (cards.get(note.id) ?? []).map((card) => ({ ...card, isRemoved: !activeOrdinals.includes(card.ordinal) }));
  });
  const existing = await findInBatches([...new Set(restored.map(({ deckId }) => deckId))], (id) =>
    db.deck.findMany({ where: { userId, id } }),
  );
  const decks = new Set(existing.map(({ id }) => id));
  const orphans = restored.filter(({ deckId }) => !decks.has(deckId));
  const defaultDeckId = orphans.length > 0 && (await ensureDecks(db, userId, [DEFAULT_DECK])).get(DEFAULT_DECK);
  for (const card of orphans) card.deckId = defaultDeckId || card.deckId;
  await putCards(db, userId, restored);
}
