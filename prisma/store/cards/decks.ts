import type { DeletedDeck } from "@/engine/decks/actions";
import { compareDeckNames, isWithin } from "@/engine/decks/names";
import { NOTE_LIMITS } from "@/engine/decks/note";
import { DELETION, deckSubject, renamePart } from "@/engine/merge/edit-times";
import { notFound, RequestError } from "@/engine/request-error";
import { findInBatches, inBatches } from "../database/batches";
import type { Transaction, UserScope } from "../database/connection";
import { recordEdits } from "../edit-times";
import { ensureDecks, putDecks } from "./deck-rows";
import { moveCards } from "./note-edits";
import { setDeleted } from "./note-rows";

export interface Deck {
  id: string;
  name: string;
}

/** A deck as it was deleted, with how many of its cards went with it. */
type RemovedDeck = DeletedDeck & { deletedCards: number };

const DECK_DELETED = "That deck has been deleted elsewhere. Reload the page.";

const loadDecks = (db: Transaction, userId: string): Promise<Deck[]> =>
  db.deck.findMany({ where: { userId }, omit: { userId: true } });

/** The deck, followed by its descendants. */
function subtreeIn(decks: Deck[], id: string): Deck[] {
  const head = decks.find((deck) => deck.id === id);
  return head ? [head, ...decks.filter((deck) => deck !== head && isWithin(deck.name, head.name))] : [];
}

/** The learner's own decks. A course is a deck too, but has no row. */
export class Decks {
  constructor(private readonly scope: UserScope) {}

  /** Sorted by name, with each deck after its parent. */
  async all(): Promise<Deck[]> {
    return (await loadDecks(this.scope.db, this.scope.userId)).sort((a, b) => compareDeckNames(a.name, b.name));
  }

  /** The deck and its descendants, or an empty list if there is no such deck. */
  async subtree(id: string): Promise<Deck[]> {
    return subtreeIn(await loadDecks(this.scope.db, this.scope.userId), id);
  }

  /** Returns false if the deck already exists. */
  create(name: string): Promise<boolean> {
    const { userId } = this.scope;
    return this.scope.write(async (db) => {
      if (await db.deck.findFirst({ where: { userId, name } })) return false;
      await ensureDecks(db, userId, [name]);
      return true;
    });
  }

  /**
   * Renames the deck and its children. If its name is no longer `from`, changes nothing and returns the current name.
   */
  rename(id: string, name: string, from?: string): Promise<string | null> {
    const { userId } = this.scope;
    return this.scope.write(async (db) => {
      const subtree = subtreeIn(await loadDecks(db, userId), id);
      const oldName = subtree[0]?.name;
      if (oldName === undefined) notFound(DECK_DELETED);
      if (name === oldName) return null;
      if (from !== undefined && from !== oldName) return oldName;
      if (isWithin(name, oldName)) throw new RequestError("A deck cannot be put inside itself. Choose another name.");
      const renamed = subtree.map((deck) => ({ ...deck, name: name + deck.name.slice(oldName.length) }));
      if (renamed.some((deck) => deck.name.length > NOTE_LIMITS.deckCharacters))
        throw new RequestError(
          `A deck inside it would get a name of over ${NOTE_LIMITS.deckCharacters} characters. Choose a shorter one.`,
        );
      if (await db.deck.findFirst({ where: { userId, name } }))
        throw new RequestError("There is a deck of that name. Choose another, or move the cards into it from Browse.");
      await putDecks(db, userId, renamed);
      await ensureDecks(db, userId, [name]);
      const edits = subtree.flatMap((deck) =>
        [DELETION, renamePart(name + deck.name.slice(oldName.length))].map((part) => ({
          subject: deckSubject(deck.name),
          part,
        })),
      );
      await recordEdits(db, userId, edits);
      return null;
    });
  }

  /** Deletes its notes too, marked with `deletedMs` for undo. A card with a sibling in another deck moves there. */
  delete(id: string, deletedMs: number): Promise<RemovedDeck[]> {
    const { userId } = this.scope;
    return this.scope.write(async (db) => {
      const subtree = subtreeIn(await loadDecks(db, userId), id);
      if (subtree.length === 0) notFound(DECK_DELETED);
      const removed = new Map(subtree.map((deck): [string, RemovedDeck] => [deck.id, { ...deck, deletedCards: 0 }]));
      const inside = await findInBatches([...removed.keys()], (deckId) =>
        db.card.findMany({ where: { userId, deckId, isRemoved: false }, select: { noteId: true } }),
      );
      for await (const noteIds of inBatches([...new Set(inside.flatMap(({ noteId }) => noteId ?? []))])) {
        const cards = await db.card.findMany({
          where: { userId, noteId: { in: noteIds }, isRemoved: false },
          select: { key: true, noteId: true, deckId: true },
        });
        const siblingDecks = new Map(
          cards.filter(({ deckId }) => !removed.has(deckId)).map(({ noteId, deckId }) => [noteId, deckId]),
        );
        for (const { key, noteId, deckId } of cards) {
          const deck = removed.get(deckId);
          const targetId = siblingDecks.get(noteId);
          if (deck && targetId) {
            deck.moved ??= {};
            deck.moved[targetId] ??= [];
            deck.moved[targetId].push(key);
          } else if (deck) deck.deletedCards++;
        }
        const emptied = noteIds.filter((noteId) => !siblingDecks.has(noteId));
        await setDeleted(db, userId, emptied, deletedMs);
      }
      for (const { id: from, moved = {} } of removed.values())
        for (const [to, keys] of Object.entries(moved)) await moveBetween(db, userId, keys, from, to);
      for await (const ids of inBatches([...removed.keys()]))
        await db.deck.deleteMany({ where: { userId, id: { in: ids } } });
      await recordEdits(
        db,
        userId,
        subtree.map(({ name }) => ({ subject: deckSubject(name), part: DELETION })),
      );
      return [...removed.values()];
    }, true);
  }

  /** Undoes `delete`, except for the notes. A card that has been moved again since stays where it is. */
  async restore(decks: DeletedDeck[]): Promise<void> {
    const { userId } = this.scope;
    await this.scope.write(async (db) => {
      const present = await loadDecks(db, userId);
      const ids = new Set(present.map(({ id }) => id));
      const idsByName = new Map(present.map(({ id, name }) => [name, id]));
      const missing = decks.filter(({ id }) => !ids.has(id));
      const gone = missing.filter(({ name }) => !idsByName.has(name));
      await putDecks(db, userId, gone);
      const goneNames = gone.map(({ name }) => name);
      await ensureDecks(db, userId, goneNames);
      for (const { id, name, moved = {} } of missing) {
        // A deck of that name may have been made since.
        const targetId = idsByName.get(name) ?? id;
        if (targetId !== id) await db.card.updateMany({ where: { userId, deckId: id }, data: { deckId: targetId } });
        for (const [from, keys] of Object.entries(moved)) await moveBetween(db, userId, keys, from, targetId);
      }
    }, true);
  }
}

async function moveBetween(db: Transaction, userId: string, keys: string[], from: string, to: string): Promise<void> {
  for await (const batch of inBatches(keys)) await moveCards(db, { userId, key: { in: batch }, deckId: from }, to);
}
