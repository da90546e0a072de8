import { plural } from "../../plural";
import type { StudyClock } from "../../review/study-day";
import { DECK_FILE_LIMITS, type FileCard, type FileNote, newFileCard, type Skipped } from "../deck-file";
import { ordinalsOf, whyUnshowable } from "../faces/ordinals";
import { NOTE_LIMITS } from "../note";
import { overLimit } from "./errors";
import { CARD_COLUMNS, type CardRow, cardOf } from "./read-card";
import { type CollectionContext, readContext } from "./read-context";
import { addToLog, finishLog, LOG_COLUMNS } from "./read-log";
import { describeNote, NOTE_COLUMNS, NoteReader, overLimitReason } from "./read-notes";
import type { Tables } from "./tables";

/** A note takes about as long to read as this many reviews, and so does a card. */
const NOTE_WEIGHT = 5;
const MAX_CLOZE_ORDINAL = 65_535;

export async function readCollection(
  tables: Tables,
  clock: StudyClock,
  skipped: Skipped[],
  onProgress: (share: number) => void,
): Promise<FileNote[]> {
  const hasLog = tables.has("revlog");
  const work = (tables.count("cards") + tables.count("notes")) * NOTE_WEIGHT + (hasLog ? tables.count("revlog") : 0);
  let done = 0;
  async function each<T>(pages: AsyncIterable<T[]>, weight: number, take: (row: T) => void): Promise<void> {
    for await (const rows of pages) {
      rows.forEach(take);
      done += rows.length * weight;
      onProgress(done / work);
    }
  }

  const context = readContext(tables, clock);
  const reader = new NoteReader(context.types, skipped);
  await each(tables.pages("notes", NOTE_COLUMNS), NOTE_WEIGHT, (row) => reader.add(row));

  const cards = new Map<string, FileCard | null>();
  await each(tables.pages("cards", CARD_COLUMNS), NOTE_WEIGHT, (row) => {
    const card = addCard(row, reader.notes.get(row.nid), context);
    if (typeof card === "string") skipped.push({ where: `card ${row.id}`, reason: card });
    cards.set(row.id, typeof card === "string" ? null : card);
  });

  let orphans = 0;
  let impossible = 0;
  if (hasLog) {
    await each(tables.pages("revlog", LOG_COLUMNS), 1, (row) => {
      const card = cards.get(row.cid);
      if (card === undefined) orphans++;
      else if (card && !addToLog(card, row, context)) impossible++;
    });
  }
  if (orphans) skipped.push({ where: plural(orphans, "review"), reason: "The card is not in the package." });
  if (impossible)
    skipped.push({ where: plural(impossible, "review"), reason: "The date or the rating is impossible." });

  return finishNotes(reader.notes, context, skipped);
}

function finishNotes(read: Map<string, FileNote | null>, context: CollectionContext, skipped: Skipped[]): FileNote[] {
  const notes: FileNote[] = [];
  let cardCount = 0;
  for (const [id, note] of read) {
    if (!note) continue;
    const where = (): string => describeNote(id, note.fields[0] ?? "");
    const reason = finishCards(note, context, (ordinal) => {
      const reason = "The note has this card twice. The copy with more reviews was taken.";
      skipped.push({ where: `card ${ordinal + 1} of ${where()}`, reason });
    });
    if (reason) skipped.push({ where: where(), reason });
    else notes.push(note);
    cardCount += note.cards.length;
    if (cardCount > DECK_FILE_LIMITS.cards) {
      throw overLimit(`its notes make more than ${DECK_FILE_LIMITS.cards.toLocaleString("en")} cards`);
    }
  }
  return notes;
}

/** The card, the reason for skipping it, or null if its note was skipped. */
function addCard(
  row: CardRow,
  note: FileNote | null | undefined,
  context: CollectionContext,
): FileCard | string | null {
  if (note === undefined) return "Its note is not in the package.";
  if (note === null) return null;
  const lastOrdinal = note.type.kind === "cloze" ? MAX_CLOZE_ORDINAL : note.type.templates.length - 1;
  if (row.ord < 0 || row.ord > lastOrdinal) return "Its note type has no template for it.";
  // With one template, checking the note has already checked its cards.
  const reason = note.type.templates.length > 1 && whyUnshowable(note, row.ord);
  if (reason) return reason;
  const card = cardOf(row, context);
  note.cards.push(card);
  return card;
}

/** Leaves one card for each ordinal. Returns the reason if the note must be skipped. */
function finishCards(
  note: FileNote,
  context: CollectionContext,
  onDuplicate: (ordinal: number) => void,
): string | null {
  const reviewsOf = (card: FileCard): number => Math.max(card.log.length, card.schedule?.reviews ?? 0);
  note.cards = note.cards
    .sort((a, b) => a.ordinal - b.ordinal || reviewsOf(b) - reviewsOf(a))
    .filter((card, index, all) => {
      const isDuplicate = card.ordinal === all[index - 1]?.ordinal;
      if (isDuplicate) onDuplicate(card.ordinal);
      return !isDuplicate;
    });
  // Some tools write only the notes, and leave making the cards to Anki.
  if (note.cards.length === 0) note.cards = ordinalsOf(note).map((ordinal) => newFileCard(ordinal, null, 0));
  if (note.cards.length === 0) return "It makes no cards.";
  if (note.cards.length > NOTE_LIMITS.cards) return overLimitReason(NOTE_LIMITS.cards, "cards");
  if (note.cards.some(({ deck }) => deck && deck.length > NOTE_LIMITS.deckCharacters)) {
    return overLimitReason(NOTE_LIMITS.deckCharacters, "characters in its deck's name");
  }
  for (const card of note.cards) finishLog(card, context);
  return null;
}
