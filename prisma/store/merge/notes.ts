import type { StoredNote } from "@/engine/decks/note";
import { mergeNote, type NoteSide, withCurrentDecks } from "@/engine/merge/notes";
import { noteCardKey } from "@/engine/review/card-keys";
import { newCard } from "../cards/log";
import { putNotes } from "../cards/note-rows";
import { changedTimes, putEditTimes } from "../edit-times";
import type { MergeContext } from "./context";
import { type CardUpdate, updateCards } from "./logs";
import { loadPairs, type NotePair, type NoteSources } from "./note-sides";
import type { Row } from "./rows";

type Outcome = Partial<NotePair> & { merged: NoteSide };

/** Merges a batch of the backup's notes, with their cards and logs. Writes only what changes. */
export async function mergeNotes(context: MergeContext, sources: NoteSources, rows: Row<"Note">[]): Promise<void> {
  const { db, userId, report } = context;
  const outcomes = await decide(context, sources, await loadPairs(context, sources, rows));
  const placed = outcomes.flatMap(({ merged }) =>
    merged.cards.flatMap(({ deck, isRemoved }) => (isRemoved ? [] : (deck ?? []))),
  );
  await sources.decks.ensure([...new Set(placed)]);

  const notes: StoredNote[] = [];
  const updates = outcomes.flatMap((outcome) => {
    const { mine, theirs, merged } = outcome;
    const isEdited = !mine || stateOf(mine) !== stateOf(merged);
    if (isEdited || mine.note.modifiedMs !== merged.note.modifiedMs || mine.note.deletedMs !== merged.note.deletedMs)
      notes.push(merged.note);
    const { cards, isMoved } = cardUpdates(sources, outcome);
    if (mine && (isEdited || isMoved)) report.changedNotes++;
    else if (!mine && theirs && merged.note.deletedMs === null) report.addedNotes++;
    return cards;
  });
  await putNotes(db, userId, notes);
  await updateCards(context, updates);
  await putEditTimes(
    db,
    userId,
    outcomes.flatMap(({ mine, merged }) => changedTimes(merged.note.id, mine?.times, merged.times)),
  );
}

const stateOf = ({ text, note }: NoteSide): string => JSON.stringify([text, note.tags, note.deletedMs === null]);

async function decide(
  { db, userId, backup, report }: MergeContext,
  { decks }: NoteSources,
  pairs: NotePair[],
): Promise<Outcome[]> {
  const copies: NoteSide[] = [];
  const outcomes = pairs.map((pair): Outcome => {
    if (!pair.mine) return { ...pair, merged: withCurrentDecks(pair.theirs, decks.names) };
    const { merged, copy } = mergeNote(pair.mine, pair.theirs, decks.names);
    if (copy) copies.push(copy);
    return { ...pair, merged };
  });

  // A copy that either side has made before is not made again, even if it has been edited or deleted since.
  const copyIds = copies.map(({ note }) => note.id);
  const stored = await db.note.findMany({ where: { userId, guid: { in: copyIds } }, select: { guid: true } });
  const made = new Set([...stored, ...backup.of("Note", copyIds)].map(({ guid }) => guid));
  const newCopies = copies.filter(({ note }) => !made.has(note.guid)).map((merged): Outcome => ({ merged }));
  report.conflicts += newCopies.length;

  const all = [...outcomes, ...newCopies];
  const added = all.filter(({ mine }) => !mine).map(({ merged }) => merged);
  const clashes = await db.note.findMany({
    where: { userId, id: { in: added.map(({ note }) => note.id) } },
    select: { id: true },
  });
  const takenIds = new Set(clashes.map(({ id }) => id));
  for (const side of added) {
    if (takenIds.has(side.note.id)) side.note = { ...side.note, id: crypto.randomUUID() };
    takenIds.add(side.note.id);
  }
  return all;
}

function cardUpdates(
  { decks, newLogs }: NoteSources,
  { theirs, myCards = [], merged }: Outcome,
): { cards: CardUpdate[]; isMoved: boolean } {
  const noteId = merged.note.id;
  let isMoved = false;
  const cards = merged.cards.flatMap(({ ordinal, deck, position, isRemoved }) => {
    const before = myCards.find((card) => card.ordinal === ordinal);
    // A removed card keeps its deck's id, by which an undo finds it.
    const deckId = before && isRemoved ? before.deckId : decks.idOf(deck);
    const location = { deckId, noteId, ordinal, position, isRemoved };
    const theirKey = theirs && noteCardKey(theirs.note.id, ordinal);
    const logKey = theirKey && newLogs.has(theirKey) ? theirKey : null;
    const isInPlace = before?.deckId === deckId && before.isRemoved === isRemoved;
    isMoved ||= !isInPlace;
    if (isInPlace && before.position === position && !logKey) return [];
    return { card: before ? { ...before, ...location } : newCard(noteCardKey(noteId, ordinal), location), logKey };
  });
  return { cards, isMoved };
}
