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
import type { Row } from "./rows";

/** What the earlier steps of a merge have found. */
export interface NoteSources {
  decks: DeckMerge;
  newLogs: Set<string>;
  mediaNames: Map<string, string>;
  typeIds: Map<string, string>;
}

export interface NotePair {
  mine: NoteSide | undefined;
  myCards: StoredCard[];
  theirs: NoteSide;
}

/** Pairs the backup's notes with the stored ones by guid, since each import of an Anki package makes its own ids. */
export async function loadPairs(
  { db, userId, backup }: MergeContext,
  { decks, mediaNames, typeIds }: NoteSources,
  rows: Row<"Note">[],
): Promise<NotePair[]> {
  const theirIds = rows.map(({ id }) => id);
  const theirTags = groupBy(backup.of("NoteTag", theirIds), ({ noteId }) => noteId);
  const theirCards = groupBy(backup.of("Card", theirIds), ({ noteId }) => noteId);
  const theirTimes = timesBySubject(backup.of("EditTime", theirIds));
  const storedTypeId = (id: string): string => typeIds.get(id) ?? id;
  const types = await loadTypes(
    db,
    userId,
    rows.map(({ typeId }) => storedTypeId(typeId)),
  );
  const theirNotes = rows.map(({ typeId, ...row }): StoredNote => {
    const type = types.get(storedTypeId(typeId));
    if (!type) throw new Error(`The note type ${typeId} is missing`);
    const note = { ...row, type, tags: tidyTags((theirTags.get(row.id) ?? []).map(({ name }) => name)) };
    return mediaNames.size > 0 ? { ...note, fields: renameMedia(note, mediaNames) } : note;
  });

  const found = await db.note.findMany({
    where: { userId, guid: { in: rows.map(({ guid }) => guid) } },
    select: { id: true },
  });
  const myIds = found.map(({ id }) => id);
  const myNotes = new Map([...(await loadNotes(db, userId, myIds)).values()].map((note) => [note.guid, note]));
  const myCards = await loadCardsOfNotes(db, userId, myIds);
  const myTimes = await loadEditTimes(db, userId, myIds);

  const textOf = await textNamer(db, userId, [...myNotes.values(), ...theirNotes]);
  const sideOf = (
    note: StoredNote,
    cards: Map<string | null, CardLocation[]>,
    deckNames: Map<string, string>,
    times: Map<string, EditTimes>,
  ): NoteSide => ({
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
  return theirNotes.map((note) => {
    const stored = myNotes.get(note.guid);
    return {
      mine: stored && sideOf(stored, myCards, decks.myNames, myTimes),
      myCards: myCards.get(stored?.id ?? "") ?? [],
      theirs: sideOf(note, theirCards, decks.theirNames, theirTimes),
    };
  });
}
