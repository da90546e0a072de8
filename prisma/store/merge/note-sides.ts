import { renameMedia } from "@/engine/decks/faces/media";
import { tidyTags } from "@/engine/decks/names";
import type { StoredNote } from "@/engine/decks/note";
import { groupBy } from "@/engine/group";
import { type EditTimes, NO_EDITS } from "@/engine/merge/edit-times";
import type { NoteSide } from "@/engine/merge/notes";
import { textNamer } from "../cards/note-edits";
import { loadCardsOfNotes, loadNotes, loadTypes } from "../cards/note-rows";
import type { CardLocation, StoredCard } from "../cards/rows";
import { loadEditTimes, timesBySubject } from "../edit-times";
import type { MergeContext } from "./context";
import type { DeckMerge } from "./decks";

/** What the earlier steps of a merge have found. */
export interface NoteSources {
  decks: DeckMerge;
  newLogs: Set<string>;
  mediaNames: Map<string, string>;
  typeIds: Map<string, string>;
}

/** Both are by note id. */
export async function loadMySides(
  context: MergeContext,
  { decks }: NoteSources,
  ids: string[],
): Promise<{ sides: Map<string, NoteSide>; cards: Map<string | null, StoredCard[]> }> {
  const { db, userId } = context;
  const notes = [...(await loadNotes(db, userId, ids)).values()];
  const cards = await loadCardsOfNotes(db, userId, ids);
  return { sides: await sidesOf(context, notes, cards, decks.myNames, await loadEditTimes(db, userId, ids)), cards };
}

/** By the backup's note id. */
export async function loadTheirSides(
  context: MergeContext,
  { decks, mediaNames, typeIds }: NoteSources,
  ids: string[],
): Promise<Map<string, NoteSide>> {
  const { db, userId, backup } = context;
  const rows = backup.of("Note", ids);
  const tags = groupBy(backup.of("NoteTag", ids), ({ noteId }) => noteId);
  const storedTypeId = (id: string): string => typeIds.get(id) ?? id;
  const types = await loadTypes(
    db,
    userId,
    rows.map(({ typeId }) => storedTypeId(typeId)),
  );
  const notes = rows.map(({ typeId, ...row }): StoredNote => {
    const type = types.get(storedTypeId(typeId));
    if (!type) throw new Error(`The note type ${typeId} is missing`);
    const note = { ...row, type, tags: tidyTags((tags.get(row.id) ?? []).map(({ name }) => name)) };
    return mediaNames.size > 0 ? { ...note, fields: renameMedia(note, mediaNames) } : note;
  });
  const cards = groupBy(backup.of("Card", ids), ({ noteId }) => noteId);
  return sidesOf(context, notes, cards, decks.theirNames, timesBySubject(backup.of("EditTime", ids)));
}

async function sidesOf(
  { db, userId }: MergeContext,
  notes: StoredNote[],
  cards: Map<string | null, CardLocation[]>,
  deckNames: Map<string, string>,
  times: Map<string, EditTimes>,
): Promise<Map<string, NoteSide>> {
  const textOf = await textNamer(db, userId, notes);
  const sideOf = (note: StoredNote): NoteSide => ({
    note,
    text: textOf(note),
    cards: (cards.get(note.id) ?? []).map(({ ordinal, deckId, position, isRemoved }) => ({
      ordinal,
      deck: deckNames.get(deckId) ?? null,
      position,
      isRemoved,
    })),
    times: times.get(note.id) ?? NO_EDITS,
  });
  return new Map(notes.map((note) => [note.id, sideOf(note)]));
}
