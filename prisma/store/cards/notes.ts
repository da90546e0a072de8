import type { NoteDraft } from "@/engine/decks/actions";
import type { NoteVersion } from "@/engine/decks/merge-edits";
import type { NoteType } from "@/engine/decks/note";
import type { UserScope } from "../database/connection";
import { loadCardsOfNotes, loadNotes, loadTypes, type StoredNote } from "./note-rows";
import type { StoredCard } from "./rows";
import { type SaveResult, saveNote, versionOf } from "./save-note";

export class Notes {
  constructor(private readonly scope: UserScope) {}

  byId(ids: string[]): Promise<Map<string, StoredNote>> {
    return loadNotes(this.scope.db, this.scope.userId, ids);
  }

  async type(id: string): Promise<NoteType | undefined> {
    return (await loadTypes(this.scope.db, this.scope.userId, [id])).get(id);
  }

  async cardsOf(id: string): Promise<StoredCard[]> {
    const cards = (await loadCardsOfNotes(this.scope.db, this.scope.userId, [id])).get(id) ?? [];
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
