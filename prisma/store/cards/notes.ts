import type { NoteVersion } from "@/engine/decks/merge-edits";
import type { NoteType, StoredNote } from "@/engine/decks/note";
import type { NoteDraft } from "@/engine/decks/note-schema";
import type { UserScope } from "../database/connection";
import { loadCardsOfNotes, loadNotes, loadTypes } from "./note-rows";
import type { StoredCard } from "./rows";
import { type SaveResult, saveNote, versionOf } from "./save-note";

export class Notes {
  constructor(private readonly scope: UserScope) {}

  byId(ids: string[]): Promise<Map<string, StoredNote>> {
    return loadNotes(this.scope.db, this.scope.userId, ids);
  }

  /** Changes when a note is added, edited or deleted. */
  async lastEdit(): Promise<(number | null)[]> {
    const { _count, _max } = await this.scope.db.note.aggregate({
      where: { userId: this.scope.userId },
      _count: true,
      _max: { modifiedMs: true, deletedMs: true },
    });
    return [_count, _max.modifiedMs, _max.deletedMs];
  }

  async type(id: string): Promise<NoteType | undefined> {
    return (await loadTypes(this.scope.db, this.scope.userId, [id])).get(id);
  }

  /** The note and deck of every note's card, in the order of their positions. */
  placements(): Promise<Pick<StoredCard, "noteId" | "deckId">[]> {
    return this.scope.db.card.findMany({
      where: { userId: this.scope.userId, isRemoved: false, noteId: { not: null } },
      select: { noteId: true, deckId: true },
      orderBy: { position: "asc" },
    });
  }

  /** Includes removed cards. */
  cardsByNote(ids: string[]): Promise<Map<string | null, StoredCard[]>> {
    return loadCardsOfNotes(this.scope.db, this.scope.userId, ids);
  }

  async cardsOf(id: string): Promise<StoredCard[]> {
    const cards = (await this.cardsByNote([id])).get(id) ?? [];
    return cards.filter(({ isRemoved }) => !isRemoved);
  }

  async tags(limit: number): Promise<string[]> {
    const { db, userId } = this.scope;
    const rows = await db.noteTag.groupBy({ by: ["name"], where: { userId }, orderBy: { name: "asc" }, take: limit });
    return rows.map(({ name }) => name);
  }

  save(draft: NoteDraft, nowMs: number): Promise<SaveResult> {
    return this.scope.write((db) => saveNote(db, this.scope.userId, draft, nowMs));
  }

  /** Null if there is no such note. */
  async version(id: string): Promise<NoteVersion | null> {
    const { db, userId } = this.scope;
    const note = (await this.byId([id])).get(id);
    return note ? versionOf(db, userId, note, await this.cardsOf(id)) : null;
  }
}
