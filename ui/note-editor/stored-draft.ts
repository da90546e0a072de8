import { mergeEdits, type NoteVersion } from "@/engine/decks/merge-edits";
import type { NoteDraft } from "@/engine/decks/note-schema";
import { isRecord, parseJson } from "@/engine/json";
import { newId } from "@/engine/new-id";
import { pageUserKey, withStorage } from "../client/storage";
import { readWork, removeWork, storeWork, workKeys } from "../client/stored-work";

/** What the editor holds. `base` is the version that it started from: null for a new note, or if that is not known. */
export type Draft = NoteVersion & { id: string; base: NoteVersion | null };

/** Version 0.1.0 stored no `base` and no `atMs`. */
type StoredDraft = NoteDraft & { atMs?: number };

const isStrings = (value: unknown): boolean => Array.isArray(value) && value.every((item) => typeof item === "string");

const isVersion = (value: unknown): boolean =>
  isRecord(value) &&
  isStrings(value.fields) &&
  isStrings(value.tags) &&
  isStrings([value.typeId, value.format, value.deck]);

const isStoredDraft = (value: unknown): value is StoredDraft =>
  isRecord(value) && isVersion(value) && (!value.base || isVersion(value.base));

export function toVersion({ typeId, format, fields, tags, deck }: NoteVersion): NoteVersion {
  return { typeId, format, fields, tags, deck };
}

/** Brings a stored draft up to date with the note as it is now, so that the editor shows what a save would give. */
export function resumeDraft(stored: NoteDraft, initial: NoteDraft): Draft {
  const now = toVersion(initial);
  if (initial.id === "") return { ...toVersion(stored), id: stored.id, base: null };
  if (!stored.base) {
    // Without a base, a deck change in the draft looks the same as a move made elsewhere, so the stored deck wins.
    const isCurrent = stored.editedFromMs === initial.editedFromMs;
    return { ...toVersion(stored), deck: now.deck, id: initial.id, base: isCurrent ? now : null };
  }
  const { merged, isConflict } = mergeEdits(stored.base, stored, now);
  return { ...merged, id: initial.id, base: isConflict ? { ...stored.base, tags: now.tags, deck: now.deck } : now };
}

/** Keeps an editor's unsaved draft in localStorage, under a key that no other tab writes to. */
export class DraftStorage {
  private readonly prefix: string;
  private readonly key: string;
  /** The key of the draft that this editor resumed. It is deleted once that draft is edited, saved or discarded. */
  private resumedKey: string | null = null;
  private json: string | null = null;

  constructor(noteId: string) {
    this.prefix = pageUserKey(`unsaved-note:${noteId}`);
    this.key = `${this.prefix}/${newId()}`;
  }

  /** The draft that this tab had before a reload, or else the latest. */
  load(): NoteDraft | null {
    const keys = workKeys().filter((key) => key === this.prefix || key.startsWith(`${this.prefix}/`));
    const drafts = keys.flatMap((key) => {
      const draft = parseJson(readWork(key) ?? "");
      return isStoredDraft(draft) && draft.fields.some(Boolean) ? [{ key, draft }] : [];
    });
    const own = withStorage(() => sessionStorage.getItem(this.prefix));
    const found =
      drafts.find(({ key }) => key === own) ?? drafts.sort((a, b) => (b.draft.atMs ?? 0) - (a.draft.atMs ?? 0))[0];
    if (!found) return null;
    this.resumedKey = found.key;
    withStorage(() => sessionStorage.setItem(this.prefix, found.key));
    return found.draft;
  }

  save(draft: Draft): void {
    const json = JSON.stringify({ ...draft, atMs: Date.now() });
    this.json = json;
    if (storeWork(this.key, json)) this.dropResumed();
    withStorage(() => sessionStorage.setItem(this.prefix, this.key));
  }

  clear(): void {
    this.json = null;
    removeWork(this.key);
    this.dropResumed();
  }

  /** Another tab may resume this draft as if abandoned, and delete its key. Restores it while this editor is open. */
  watch(): () => void {
    const restore = ({ key, newValue }: StorageEvent): void => {
      const { json } = this;
      if (json && key === this.key && newValue === null) storeWork(this.key, json);
    };
    addEventListener("storage", restore);
    return () => removeEventListener("storage", restore);
  }

  private dropResumed(): void {
    if (this.resumedKey) removeWork(this.resumedKey);
    this.resumedKey = null;
  }
}
