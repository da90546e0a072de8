import { ordinalsOf } from "@/engine/decks/faces/ordinals";
import { isSameVersion, mergeEdits, type NoteVersion } from "@/engine/decks/merge-edits";
import { DEFAULT_DECK, tidyTags } from "@/engine/decks/names";
import { NOTE_LIMITS, type NoteType, type StoredNote } from "@/engine/decks/note";
import { type NoteDraft, noteDraft } from "@/engine/decks/note-schema";
import { sha256Hex } from "@/engine/hash";
import { parseInput } from "@/engine/input";
import { RequestError } from "@/engine/request-error";
import { noteCardKey } from "@/engine/review/card-keys";
import type { Transaction } from "../database/connection";
import { ensureDecks } from "./deck-rows";
import { newCard, putCards } from "./log";
import { recordMoves, recordNoteEdits } from "./note-edits";
import { loadCardsOfNotes, loadNotes, loadTypes, putNotes } from "./note-rows";
import type { StoredCard } from "./rows";

/**
 * `merged`: changes that were made elsewhere are kept beside this edit's. `restored`: the note had been deleted.
 * `copied`: the stored note has other text and is untouched, and the edit is a new note.
 */
export type SaveOutcome = "saved" | "merged" | "restored" | "copied";
export type SaveResult = StoredNote & { outcome: SaveOutcome };

const shownCard = (cards: StoredCard[]): StoredCard | undefined => cards.find(({ isRemoved }) => !isRemoved);

/** The editor shows the first card's deck. */
export async function versionOf(
  db: Transaction,
  userId: string,
  { type, format, fields, tags }: StoredNote,
  cards: StoredCard[],
): Promise<NoteVersion> {
  const deck = await db.deck.findFirst({ where: { userId, id: (shownCard(cards) ?? cards[0])?.deckId ?? "" } });
  return { typeId: type.id, format, fields, tags, deck: deck?.name ?? DEFAULT_DECK };
}

/** Creates or edits a note. Changes made since the draft's `base` are never overwritten. */
export async function saveNote(db: Transaction, userId: string, draft: NoteDraft, nowMs: number): Promise<SaveResult> {
  const { id, base, editedFromMs } = draft;
  const type = await typeOf(db, userId, draft);
  const mine = { ...draft, fields: type.fields.map((_, index) => draft.fields[index] ?? "") };
  const before = (await loadNotes(db, userId, [id])).get(id);
  const cards = (await loadCardsOfNotes(db, userId, [id])).get(id) ?? [];
  const write = async (version: NoteVersion, outcome: SaveOutcome): Promise<SaveResult> => ({
    ...(await writeNote(db, userId, { id, before, cards }, version, nowMs)),
    outcome,
  });
  if (!before) return write(mine, "saved");

  if (base === undefined) {
    const isSame = JSON.stringify(before.fields) === JSON.stringify(mine.fields);
    if (editedFromMs !== null && before.modifiedMs > editedFromMs && !isSame)
      throw new RequestError(
        "This card was changed elsewhere since you opened it. Open it again to see that version.",
        409,
      );
    return write(mine, "saved");
  }

  const theirs = await versionOf(db, userId, before, cards);
  const { merged, isConflict } = mergeEdits(base, mine, theirs);
  // Two edits that each fit the limits may not fit them together.
  const { typeId, format, fields, tags, deck } = parseInput(noteDraft, { ...merged, id, tags: tidyTags(merged.tags) });
  const version = { typeId, format, fields, tags, deck };
  if (isConflict) {
    // The copy's id is derived from the edit, so that sending it twice makes one copy.
    const copyId = sha256Hex(JSON.stringify([id, typeId, format, fields, deck])).slice(0, 32);
    const copy = { ...(base ? version : mine), id: copyId, base: null, editedFromMs };
    return { ...(await saveNote(db, userId, copy, nowMs)), outcome: "copied" };
  }
  if (before.deletedMs !== null) return write(version, "restored");
  return write(version, isSameVersion(version, mine) ? "saved" : "merged");
}

async function typeOf(db: Transaction, userId: string, { typeId }: NoteVersion): Promise<NoteType> {
  const type = (await loadTypes(db, userId, [typeId])).get(typeId);
  if (!type) throw new RequestError("That kind of card no longer exists. Reload the page.");
  return type;
}

/** A card keeps its history whatever is edited, even if the note stops making it for a while. */
async function writeNote(
  db: Transaction,
  userId: string,
  { id, before, cards }: { id: string; before: StoredNote | undefined; cards: StoredCard[] },
  version: NoteVersion,
  nowMs: number,
): Promise<StoredNote> {
  const { format, fields, tags, deck } = version;
  const type = await typeOf(db, userId, version);
  const made = ordinalsOf({ type, format, fields });
  if (made.length === 0) throw new RequestError(whyNoCards(type));
  if (made.length > NOTE_LIMITS.cards)
    throw new RequestError(`A note makes at most ${NOTE_LIMITS.cards} cards. Split this one in two.`);

  const modifiedMs = Math.max(nowMs, (before?.modifiedMs ?? 0) + 1);
  const note = { id, guid: before?.guid ?? id, type, format, fields, tags, modifiedMs, deletedMs: null };
  await putNotes(db, userId, [note]);
  if (before) await recordNoteEdits(db, userId, [{ before, after: note }]);

  const deckId = (await ensureDecks(db, userId, [deck])).get(deck) ?? "";
  // Siblings that were put elsewhere move only when the deck in the editor is changed.
  const isMoved = shownCard(cards)?.deckId !== deckId;
  const added = made
    .filter((ordinal) => !cards.some((card) => card.ordinal === ordinal))
    .map((ordinal) => {
      const position = nowMs + ordinal / 1000;
      return newCard(noteCardKey(id, ordinal), { deckId, noteId: id, ordinal, position, isRemoved: false });
    });
  const kept = cards.map((card) => ({
    ...card,
    deckId: isMoved || card.isRemoved ? deckId : card.deckId,
    isRemoved: !made.includes(card.ordinal),
  }));
  await putCards(db, userId, [...kept, ...added]);
  const moved = kept.filter((card, index) => card.deckId !== cards[index]?.deckId);
  await recordMoves(db, userId, moved);
  return note;
}

function whyNoCards({ kind, fields }: NoteType): string {
  return kind === "cloze"
    ? "Nothing is hidden yet. Select some text and press Hide, or write {{c1::like this}}."
    : `This makes no card, because its question would be empty. Fill in ${fields[0]}.`;
}
