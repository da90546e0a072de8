import { groupBy } from "../group";
import { sha256Hex } from "../hash";
import type { DeckNames } from "./deck-names";
import { outranks, TEXT_PREFIX } from "./edit-times";
import { importOf } from "./guids";
import type { NoteSide } from "./notes";

// Twins are the notes that two stores made from one row of a file without guids. They are found by their content.

/** A note with a generated guid that the other side does not know. */
export interface Candidate {
  guid: string;
  isDeleted: boolean;
  deck: string;
  /** Its present text, and then those that it has had. */
  texts: string[];
  /** A hash of its first field. */
  front: string;
}

export const candidateOf = ({ note, text, cards, times }: NoteSide, decks: DeckNames): Candidate => ({
  guid: note.guid,
  isDeleted: note.deletedMs !== null,
  deck: decks.current(cards.filter((card) => !card.isRemoved).sort((a, b) => a.ordinal - b.ordinal)[0]?.deck ?? ""),
  texts: [...new Set([text, ...[...times.keys()].filter((part) => part.startsWith(TEXT_PREFIX))])],
  front: sha256Hex(note.fields[0] ?? ""),
});

/** A text that is in more imports or decks than this says nothing about them, and comparing all would be quadratic. */
const MAX_SETS_PER_TEXT = 10;

type Sides = [mine: Candidate[], theirs: Candidate[]];

/**
 * Pairs guids, with the same result whichever side is `mine`. As in an import, notes match within a deck, or within
 * two sets that are largely the same. A deleted note never matches, so a deletion never takes a note it has not seen.
 */
export function findTwins(mine: Candidate[], theirs: Candidate[]): [mine: string, theirs: string][] {
  const live = (notes: Candidate[]): Candidate[] =>
    notes.filter(({ isDeleted }) => !isDeleted).sort((a, b) => (a.guid < b.guid ? -1 : 1));
  const sides: Sides = [live(mine), live(theirs)];
  const ambiguous = new Set([mine, theirs].flatMap(withSharedFront));
  const byText = [({ texts }: Candidate) => texts.slice(0, 1), ({ texts }: Candidate) => texts];
  const byFront = (note: Candidate): string[] => (ambiguous.has(note) ? [] : [note.front]);

  const sameDeck = new Map(sides.flat().map((note) => [note, note.deck]));
  const sameFile = [counterparts(sides, ({ guid }) => importOf(guid)), counterparts(sides, ({ deck }) => deck)];
  const passes = [
    ...[sameDeck, ...sameFile].flatMap((scopes) => byText.map((keysOf) => ({ scopes, keysOf }))),
    ...sameFile.map((scopes) => ({ scopes, keysOf: byFront })),
  ];

  const twins: [string, string][] = [];
  const taken = new Set<Candidate>();
  const free = (notes: Candidate[] = []): Candidate[] => notes.filter((note) => !taken.has(note));
  for (const { scopes, keysOf } of passes) {
    const index = (notes: Candidate[]): Map<string, Candidate[]> =>
      indexBy(free(notes), (note) => (scopes.has(note) ? keysOf(note).map((key) => key + scopes.get(note)) : []));
    const myIndex = index(sides[0]);
    const theirIndex = index(sides[1]);
    for (const key of [...myIndex.keys()].sort()) {
      const others = free(theirIndex.get(key));
      // Notes with the same key are paired in the order of their rows.
      for (const [at, note] of free(myIndex.get(key)).entries()) {
        const other = others[at];
        if (!other) break;
        twins.push([note.guid, other.guid]);
        taken.add(note).add(other);
      }
    }
  }
  return twins;
}

const withSharedFront = (notes: Candidate[]): Candidate[] =>
  [...groupBy(notes, ({ guid, front }) => importOf(guid) + front).values()].filter(({ length }) => length > 1).flat();

/**
 * Pairs each side's sets of notes with the other's. Two sets came from one file if they share several texts, and at
 * least half of the larger. Returns a name for the pair, for each note that is in one.
 */
function counterparts([mine, theirs]: Sides, setOf: (note: Candidate) => string): Map<Candidate, string> {
  const mySets = groupBy(mine, setOf);
  const theirSets = groupBy(theirs, setOf);
  const theirTexts = indexBy(theirs, ({ texts }) => texts);
  const pairs = new Map<string, { name: string; sets: Candidate[][]; shared: number }>();
  for (const [text, notes] of indexBy(mine, ({ texts }) => texts)) {
    const myNames = new Set(notes.map(setOf));
    const theirNames = new Set(theirTexts.get(text)?.map(setOf));
    if (Math.max(myNames.size, theirNames.size) > MAX_SETS_PER_TEXT) continue;
    for (const myName of myNames)
      for (const theirName of theirNames) {
        const key = JSON.stringify([myName, theirName]);
        const sets = [mySets.get(myName) ?? [], theirSets.get(theirName) ?? []];
        // The name must not depend on which side is which.
        const name = String(sets.map((set) => set[0]?.guid).sort());
        pairs.set(key, { name, sets, shared: (pairs.get(key)?.shared ?? 0) + 1 });
      }
  }

  const likeliestFirst = [...pairs.values()]
    .filter(({ sets, shared }) => shared > 1 && sets.every(({ length }) => shared >= length / 2))
    .sort((a, b) => (outranks([a.shared, a.name], [b.shared, b.name]) ? -1 : 1));
  const names = new Map<Candidate, string>();
  for (const { name, sets } of likeliestFirst)
    if (!sets.some(([first]) => first && names.has(first))) for (const note of sets.flat()) names.set(note, name);
  return names;
}

function indexBy(notes: Candidate[], keysOf: (note: Candidate) => string[]): Map<string, Candidate[]> {
  const entries = notes.flatMap((note) => keysOf(note).map((key) => ({ key, note })));
  return new Map([...groupBy(entries, ({ key }) => key)].map(([key, group]) => [key, group.map(({ note }) => note)]));
}
