import type { NoteDraft } from "@/engine/decks/actions";
import { mergeEdits, type NoteVersion } from "@/engine/decks/merge-edits";
import { newId } from "../client/new-id";
import { pageUserKey, withStorage } from "../client/storage";

/** What the editor holds. `base` is the version that it started from: null for a new note, or if that is not known. */
export type Draft = NoteVersion & { id: string; base: NoteVersion | null };

/** Version 0.1.0 stored no `base` and no `atMs`. */
type Stored = NoteDraft & { atMs?: number };

export const versionIn = ({ typeId, format, fields, tags, deck }: NoteVersion): NoteVersion => ({
  typeId,
  format,
  fields,
  tags,
  deck,
});

/** Brings a stored draft up to date with the note as it is now, so that the editor shows what a save would give. */
export function resumeDraft(stored: NoteDraft, opened: NoteDraft): Draft {
  const now = versionIn(opened);
  if (opened.id === "") return { ...versionIn(stored), id: stored.id, base: null };
  if (!stored.base) {
    // Without its base, a deck that was chosen cannot be told from one that the card has left since.
    const isCurrent = stored.editedFromMs === opened.editedFromMs;
    return { ...versionIn(stored), deck: now.deck, id: opened.id, base: isCurrent ? now : null };
  }
  const { merged, isConflict } = mergeEdits(stored.base, stored, now);
  return { ...merged, id: opened.id, base: isConflict ? { ...stored.base, tags: now.tags, deck: now.deck } : now };
}

/** Keeps what one editor has not saved in localStorage, under a key that no other tab writes to. */
export class DraftStorage {
  private readonly prefix: string;
  private readonly key: string;
  /** Where the draft that this editor opened with is kept, until it is changed or done with. */
  private inherited: string | null = null;
  private json: string | null = null;

  constructor(noteId: string) {
    this.prefix = pageUserKey(`unsaved-note:${noteId}`);
    this.key = `${this.prefix}/${newId()}`;
  }

  /** The draft that this tab had before a reload, or else the latest. */
  take(): NoteDraft | null {
    const keys = withStorage(Object.keys)?.filter((key) => key === this.prefix || key.startsWith(`${this.prefix}/`));
    const drafts = (keys ?? []).flatMap((key) => {
      const draft = withStorage((storage): Stored | null => JSON.parse(storage.getItem(key) ?? "null"));
      return Array.isArray(draft?.fields) && draft.fields.some(Boolean) ? [{ key, draft }] : [];
    });
    const own = withStorage(() => sessionStorage.getItem(this.prefix));
    const found =
      drafts.find(({ key }) => key === own) ?? drafts.sort((a, b) => (b.draft.atMs ?? 0) - (a.draft.atMs ?? 0))[0];
    if (!found) return null;
    this.inherited = found.key;
    withStorage(() => sessionStorage.setItem(this.prefix, found.key));
    return found.draft;
  }

  keep(draft: Draft): void {
    const json = JSON.stringify({ ...draft, atMs: Date.now() });
    this.json = json;
    withStorage((storage) => {
      storage.setItem(this.key, json);
      this.dropInherited(storage);
      sessionStorage.setItem(this.prefix, this.key);
    });
  }

  clear(): void {
    this.json = null;
    withStorage((storage) => {
      storage.removeItem(this.key);
      this.dropInherited(storage);
    });
  }

  /** Another tab may take this draft for an abandoned one. While this editor is open, it is put back. */
  guard(): () => void {
    const putBack = ({ key, newValue }: StorageEvent): void => {
      const { json } = this;
      if (json && key === this.key && newValue === null) withStorage((storage) => storage.setItem(this.key, json));
    };
    addEventListener("storage", putBack);
    return () => removeEventListener("storage", putBack);
  }

  private dropInherited(storage: Storage): void {
    if (this.inherited) storage.removeItem(this.inherited);
    this.inherited = null;
  }
}
