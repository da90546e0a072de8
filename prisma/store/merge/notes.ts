import type { StoredNote } from "@/engine/decks/note";
import { GUID_PREFIX } from "@/engine/merge/edit-times";
import type { NoteGroup } from "@/engine/merge/guids";
import { mergeGroup, type NoteSide } from "@/engine/merge/notes";
import { noteCardKey } from "@/engine/review/card-keys";
import type { CardEvent } from "@/engine/review/log";
import { newCard, takeLogs } from "../cards/log";
import { putNotes } from "../cards/note-rows";
import type { StoredCard } from "../cards/rows";
import { inBatches } from "../database/batches";
import { changedTimes, putEditTimes } from "../edit-times";
import type { MergeContext } from "./context";
import { type CardUpdate, updateCards } from "./logs";
import { loadMySides, loadTheirSides, type NoteSources } from "./note-sides";

interface Outcome {
  merged: NoteSide;
  /** The stored row that takes the result. */
  mine?: NoteSide | undefined;
  myCards: StoredCard[];
  /** Other stored rows of the same note. They hand their logs over, and are removed. */
  spares: NoteSide[];
  theirs: NoteSide[];
}

/** Merges a batch of the backup's notes, with their cards and logs. Writes only what changes. */
export async function mergeNotes(context: MergeContext, sources: NoteSources, groups: NoteGroup[]): Promise<void> {
  const { db, userId, report } = context;
  const outcomes = await decide(context, sources, groups);
  const placed = outcomes.flatMap(({ merged }) =>
    merged.cards.flatMap(({ deck, isRemoved }) => (isRemoved ? [] : (deck ?? []))),
  );
  await sources.decks.ensure([...new Set(placed)]);

  const spareLogs = await removeSpares(
    context,
    outcomes.flatMap(({ spares }) => spares),
  );

  const notes: StoredNote[] = [];
  const updates = outcomes.flatMap((outcome) => {
    const { mine, theirs, merged } = outcome;
    const isEdited = !mine || stateOf(mine) !== stateOf(merged);
    if (isEdited || stampOf(mine) !== stampOf(merged)) notes.push(merged.note);
    const { cards, isMoved } = cardUpdates(sources, outcome, spareLogs);
    if (mine && countFormerGuids(merged) > countFormerGuids(mine)) report.joinedNotes++;
    if (mine && (isEdited || isMoved)) report.changedNotes++;
    else if (!mine && theirs.length > 0 && merged.note.deletedMs === null) report.addedNotes++;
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
const stampOf = ({ note }: NoteSide): string => JSON.stringify([note.guid, note.modifiedMs, note.deletedMs]);
const countFormerGuids = ({ times }: NoteSide): number =>
  [...times.keys()].filter((part) => part.startsWith(GUID_PREFIX)).length;

async function decide(context: MergeContext, sources: NoteSources, groups: NoteGroup[]): Promise<Outcome[]> {
  const { db, userId, backup, report } = context;
  const idsOf = (side: keyof NoteGroup): string[] => groups.flatMap((group) => group[side].map(({ id }) => id));
  const { sides: mySides, cards } = await loadMySides(context, sources, idsOf("mine"));
  const theirSides = await loadTheirSides(context, sources, idsOf("theirs"));

  const copies: NoteSide[] = [];
  const outcomes = groups.map((group): Outcome => {
    // A page may still send ratings for a live note's cards, so its id is the one to keep.
    const rows = group.mine
      .flatMap(({ id }) => mySides.get(id) ?? [])
      .sort((a, b) => (a.note.deletedMs ?? 0) - (b.note.deletedMs ?? 0));
    const theirs = group.theirs.flatMap(({ id }) => theirSides.get(id) ?? []);
    const { merged, copies: ownCopies } = mergeGroup(rows, theirs, sources.decks.names);
    for (const copy of ownCopies) copies.push(copy);
    const [mine, ...spares] = rows;
    const id = (mine ?? merged).note.id;
    const myCards = (mine && cards.get(id)) ?? [];
    return { merged: { ...merged, note: { ...merged.note, id } }, mine, myCards, spares, theirs };
  });

  // A copy that either side has made before is not made again, even if it has been edited or deleted since.
  const copyIds = copies.map(({ note }) => note.id);
  const stored = await db.note.findMany({ where: { userId, guid: { in: copyIds } }, select: { guid: true } });
  const made = new Set([...stored, ...backup.of("Note", copyIds)].map(({ guid }) => guid));
  const newCopies = copies
    .filter(({ note }) => !made.has(note.guid))
    .map((merged): Outcome => ({ merged, myCards: [], spares: [], theirs: [] }));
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

/** Returns their cards' logs. */
async function removeSpares({ db, userId }: MergeContext, spares: NoteSide[]): Promise<Map<string, CardEvent[]>> {
  const keys = spares.flatMap(({ note, cards }) => cards.map(({ ordinal }) => noteCardKey(note.id, ordinal)));
  const logs = await takeLogs(db, userId, keys);
  for await (const ids of inBatches(spares.map(({ note }) => note.id))) {
    await db.note.deleteMany({ where: { userId, id: { in: ids } } });
    await db.editTime.deleteMany({ where: { userId, subject: { in: ids } } });
  }
  return logs;
}

function cardUpdates(
  { decks, newLogs }: NoteSources,
  { merged, myCards, spares, theirs }: Outcome,
  spareLogs: Map<string, CardEvent[]>,
): { cards: CardUpdate[]; isMoved: boolean } {
  const noteId = merged.note.id;
  let isMoved = false;
  const cards = merged.cards.flatMap(({ ordinal, deck, position, isRemoved }) => {
    const before = myCards.find((card) => card.ordinal === ordinal);
    // A removed card keeps its deck's id, by which an undo finds it.
    const deckId = before && isRemoved ? before.deckId : decks.idOf(deck);
    const location = { deckId, noteId, ordinal, position, isRemoved };
    const keyIn = ({ note }: NoteSide): string => noteCardKey(note.id, ordinal);
    const logKeys = theirs.map(keyIn).filter((key) => newLogs.has(key));
    const inherited = spares.flatMap((spare) => spareLogs.get(keyIn(spare)) ?? []);
    const isInPlace = before?.deckId === deckId && before.isRemoved === isRemoved;
    isMoved ||= !isInPlace;
    if (isInPlace && before.position === position && logKeys.length + inherited.length === 0) return [];
    return { card: before ? { ...before, ...location } : newCard(keyIn(merged), location), logKeys, inherited };
  });
  return { cards, isMoved };
}
