import type { FileNote } from "@/engine/decks/deck-file";
import { fieldText } from "@/engine/decks/faces/fields";
import type { NoteContent } from "@/engine/decks/note";
import { groupBy } from "@/engine/group";
import { isGenerated } from "@/engine/merge/guids";
import { loadNotes, searchTextOf, titleOf } from "../cards/note-rows";
import { inBatches } from "../database/batches";
import type { Transaction } from "../database/connection";
import { loadFormerGuids } from "../edit-times";

// Matches a file's notes to stored notes.

const SAMPLE_SIZE = 50;

interface Comparable {
  /** What each field shows. */
  texts: string[];
  /** The first field as it is written, which stays the same when a file is read again in another format. */
  source: string;
}

const comparable = ({ fields, format }: NoteContent): Comparable => ({
  texts: fields.map((field) => fieldText(field, format).normalize().trim()),
  source: fields[0] ?? "",
});

const MATCH_KEYS: ((note: Comparable) => string | undefined)[] = [
  ({ texts }) => JSON.stringify(texts),
  ({ texts }) => texts[0],
  ({ source }) => source,
];

/** The stored note's id for each note that has one: by its guid or, lacking one, by its deck and first field. */
export async function matchNotes(db: Transaction, userId: string, notes: FileNote[]): Promise<Map<FileNote, string>> {
  const matches = new Map<FileNote, string>();
  for await (const batch of inBatches(notes.filter(({ guid }) => guid !== null))) {
    const where = { userId, guid: { in: batch.map(({ guid }) => guid ?? "") } };
    const ids = new Map(
      (await db.note.findMany({ where, select: { id: true, guid: true } })).map(({ id, guid }) => [guid, id]),
    );
    for (const note of batch) {
      const id = ids.get(note.guid ?? "");
      if (id) matches.set(note, id);
    }
  }

  const taken = new Set(matches.values());
  // A file that was exported before a merge joined twins names the guid that one of them gave up.
  const unknown = new Map(
    notes.filter((note) => !matches.has(note) && isGenerated(note.guid ?? "")).map((note) => [note.guid, note]),
  );
  for (const [id, guids] of unknown.size > 0 ? await loadFormerGuids(db, userId) : []) {
    const note = guids.map((guid) => unknown.get(guid)).find(Boolean);
    if (!note || taken.has(id)) continue;
    matches.set(note, id);
    taken.add(id);
  }

  for (const [name, rows] of groupBy(
    notes.filter(({ guid }) => guid === null),
    ({ cards }) => cards[0]?.deck ?? "",
  )) {
    const stored = await notesInDeck(db, userId, name);
    // Rows that share a first field are matched to identical notes first, so that their order does not matter.
    for (const keyOf of MATCH_KEYS) {
      const free = groupBy(stored.filter(({ id }) => !taken.has(id)).reverse(), keyOf);
      for (const note of free.size > 0 ? rows : []) {
        const id = matches.has(note) ? undefined : free.get(keyOf(comparable(note)))?.pop()?.id;
        if (!id) continue;
        matches.set(note, id);
        taken.add(id);
      }
    }
  }
  return matches;
}

async function notesInDeck(db: Transaction, userId: string, name: string): Promise<({ id: string } & Comparable)[]> {
  const deck = await db.deck.findFirst({ where: { userId, name } });
  if (!deck) return [];
  const cards = await db.card.findMany({
    where: { userId, deckId: deck.id, isRemoved: false },
    select: { noteId: true },
    orderBy: { position: "asc" },
  });
  const found = [];
  for await (const ids of inBatches([...new Set(cards.flatMap(({ noteId }) => noteId ?? []))])) {
    const notes = await loadNotes(db, userId, ids);
    for (const note of ids.flatMap((id) => notes.get(id) ?? [])) found.push({ id: note.id, ...comparable(note) });
  }
  return found;
}

/** The deck for notes that name none: the file's name, unless half are in a deck already, as with "cards (1).csv". */
export async function likelyDeck(
  db: Transaction,
  userId: string,
  notes: FileNote[],
  fileDeck: string,
): Promise<string> {
  if (notes.length === 0 || (await db.deck.findFirst({ where: { userId, name: fileDeck } }))) return fileDeck;
  // The backs must agree too: a list of the same words in another language is another deck.
  const sample = notes.slice(0, SAMPLE_SIZE);
  const note = { title: { in: sample.map(titleOf) }, search: { in: sample.map(searchTextOf) } };
  const decks = await db.card.groupBy({
    by: ["deckId"],
    where: { userId, isRemoved: false, ordinal: 0, note },
    _count: true,
  });
  const [best] = decks.sort((a, b) => b._count - a._count);
  if (!best || best._count < sample.length / 2) return fileDeck;
  return (await db.deck.findFirst({ where: { userId, id: best.deckId } }))?.name ?? fileDeck;
}
