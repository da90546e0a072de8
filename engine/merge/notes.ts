import { fieldsAsAnkiHtml } from "../decks/faces/fields";
import { DEFAULT_DECK, tidyTags } from "../decks/names";
import { NOTE_LIMITS, type StoredNote } from "../decks/note";
import { sha256Hex } from "../hash";
import type { DeckNames } from "./deck-names";
import {
  DELETION,
  type EditTimes,
  guidPart,
  latestTimes,
  movePart,
  NO_EDITS,
  outranks,
  survives,
  tagPart,
  timeOf,
} from "./edit-times";
import { CONFLICT_TAG } from "./report";

export interface Placement {
  ordinal: number;
  /** The deck's name. Null for a removed card whose deck is gone. */
  deck: string | null;
  position: number;
  isRemoved: boolean;
}

/** A note as one side of a merge has it. */
export interface NoteSide {
  note: StoredNote;
  /** Its text's `textPart`. */
  text: string;
  cards: Placement[];
  times: EditTimes;
}

/**
 * Joins two sides of a note, with the same result whichever is `mine`, except that it keeps its id. If both have a text
 * that the other has not seen, the later one stays and the other becomes a new note, the same one in every store.
 */
function mergeNote(mine: NoteSide, theirs: NoteSide, decks: DeckNames): { merged: NoteSide; copy: NoteSide | null } {
  const times = latestTimes(mine.times, theirs.times);
  let holders = [mine, theirs];
  let winner = mine;
  let copy = null;
  if (mine.text !== theirs.text) {
    const isMineCurrent = survives(mine.text, mine.times, theirs.times);
    const isConflict = isMineCurrent === survives(theirs.text, theirs.times, mine.times);
    const isConverted = isConflict && isSameInAnki(mine.note, theirs.note);
    const rank = ({ note, text }: NoteSide): (number | string)[] => [
      Number(note.deletedMs === null),
      Number(isConverted && note.format !== "html"),
      note.modifiedMs,
      text,
    ];
    winner = (isConflict ? outranks(rank(mine), rank(theirs)) : isMineCurrent) ? mine : theirs;
    holders = [winner];
    if (isConflict) {
      const loser = winner === mine ? theirs : mine;
      times.set(loser.text, timeOf(times, loser.text) + 1);
      if (loser.note.deletedMs === null && !isConverted) copy = copyOf(loser, decks);
    }
  }

  // Twins take the guid of the earlier import.
  const [guid = "", formerGuid] = [...new Set([mine.note.guid, theirs.note.guid])].sort();
  if (formerGuid) times.set(guidPart(formerGuid), 1);

  const deletedMs = deletionOf(holders);
  const note = {
    ...winner.note,
    id: mine.note.id,
    guid,
    tags: withinLimit([...keptTags(mine, theirs), ...keptTags(theirs, mine)]),
    modifiedMs: Math.max(mine.note.modifiedMs, theirs.note.modifiedMs),
    deletedMs,
  };
  const cards = placeCards([mine, theirs], deletedMs === null ? holders : [], decks);
  return { merged: { note, text: winner.text, cards, times }, copy };
}

/** Joins all the rows that are one note. Each side's own are joined first, so that both sides get the same result. */
export function mergeGroup(
  mine: NoteSide[],
  theirs: NoteSide[],
  decks: DeckNames,
): { merged: NoteSide; copies: NoteSide[] } {
  const copies: NoteSide[] = [];
  const join = (a: NoteSide, b: NoteSide): NoteSide => {
    const { merged, copy } = mergeNote(a, b, decks);
    if (copy) copies.push(copy);
    return merged;
  };
  const merged = [mine, theirs]
    .filter((sides) => sides.length > 0)
    .map((sides) => sides.toSorted((a, b) => (a.note.guid < b.note.guid ? -1 : 1)).reduce(join))
    .reduce(join);
  return { merged: mine.length > 0 ? merged : withCurrentDecks(merged, decks), copies };
}

/** For a note that only one side has. */
const withCurrentDecks = (side: NoteSide, decks: DeckNames): NoteSide => ({
  ...side,
  cards: placeCards([side], side.note.deletedMs === null ? [side] : [], decks),
});

/** A note that went from one side to the other in an Anki package arrived as HTML. */
const isSameInAnki = (a: StoredNote, b: StoredNote): boolean =>
  a.format !== b.format && JSON.stringify(fieldsAsAnkiHtml(a)) === JSON.stringify(fieldsAsAnkiHtml(b));

const withinLimit = (tags: string[]): string[] => tidyTags(tags).slice(0, NOTE_LIMITS.tags);

const keptTags = (holder: NoteSide, other: NoteSide): string[] =>
  holder.note.tags.filter((tag) => other.note.tags.includes(tag) || survives(tagPart(tag), holder.times, other.times));

/** Only a side that has the surviving text has a say, so a deletion never takes an edit that it has not seen. */
function deletionOf(holders: NoteSide[]): number | null {
  const deleted = holders.filter(({ note }) => note.deletedMs !== null);
  // Release 0.1.0 kept no edit times.
  const latestMs = Math.max(...deleted.map(({ note, times }) => timeOf(times, DELETION) || (note.deletedMs ?? 0)));
  const isLive = holders.some(({ note, times }) => note.deletedMs === null && timeOf(times, DELETION) >= latestMs);
  return isLive ? null : Math.max(...deleted.map(({ note }) => note.deletedMs ?? 0));
}

/** A card is live if one of the `holders` has it so. It goes where it was last moved. */
function placeCards(sides: NoteSide[], holders: NoteSide[], decks: DeckNames): Placement[] {
  const all = sides.flatMap((side) => side.cards.map((card) => ({ ...card, side })));
  return [...new Set(all.map(({ ordinal }) => ordinal))].map((ordinal) => {
    const versions = all.filter((card) => card.ordinal === ordinal);
    const position = Math.min(...versions.map((card) => card.position));
    const live = versions.filter(({ isRemoved }) => !isRemoved);
    if (!live.some(({ side }) => holders.includes(side)))
      return { ordinal, position, deck: versions[0]?.deck ?? null, isRemoved: true };
    const movedMs = live.map(({ side }) => timeOf(side.times, movePart(ordinal)));
    const deck = live
      .filter((_, index) => movedMs[index] === Math.max(...movedMs))
      .map((card) => decks.current(card.deck ?? DEFAULT_DECK))
      .reduce((a, b) => decks.choose(a, b));
    return { ordinal, position, deck, isRemoved: false };
  });
}

function copyOf({ note, text, cards }: NoteSide, decks: DeckNames): NoteSide {
  const id = sha256Hex(note.guid + text).slice(0, 32);
  const copy = { ...note, id, guid: id, tags: withinLimit([CONFLICT_TAG, ...note.tags]) };
  return withCurrentDecks(
    { note: copy, text, cards: cards.filter(({ isRemoved }) => !isRemoved), times: NO_EDITS },
    decks,
  );
}
