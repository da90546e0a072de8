import { ordinalsOf } from "@/engine/decks/faces/ordinals";
import type { NoteVersion } from "@/engine/decks/merge-edits";
import { DEFAULT_DECK } from "@/engine/decks/names";
import { BUILT_IN_TYPES, type NoteContent, type NoteType } from "@/engine/decks/note";
import type { NoteDraft } from "@/engine/decks/note-schema";
import { notFound } from "@/engine/request-error";
import type { SaveOutcome } from "@/prisma/store/cards/save-note";
import type { UserStore } from "@/prisma/store/user-store";
import { FACE_BUDGETS, type NoteFaces, withFaces } from "./note-faces";

/** What the editor opens with. A new note has no id yet. */
export interface EditorData {
  draft: NoteDraft;
  types: Pick<NoteType, "id" | "name" | "kind" | "fields">[];
  decks: string[];
  preview: Preview;
}

export interface SavedNote {
  /** Differs from the id that was sent if the edit was saved as a copy. */
  id: string;
  outcome: SaveOutcome;
  modifiedMs: number;
  /** What is now stored under the id that was sent. */
  version: NoteVersion;
  /** The keys of all of the note's cards. */
  keys: string[];
  /** By key. Some are omitted for a long note. */
  cards: Record<string, NoteFaces>;
}

export interface Preview {
  count: number;
  cards: (NoteFaces & { ordinal: number })[];
}

const MAX_PREVIEW_CARDS = 4;
export const NO_PREVIEW: Preview = { count: 0, cards: [] };

export async function loadPreview(learner: UserStore, note: NoteContent): Promise<Preview> {
  const cards = ordinalsOf(note).map((ordinal) => ({ note, ordinal }));
  const rendered = await withFaces(learner, cards.slice(0, MAX_PREVIEW_CARDS), FACE_BUDGETS.edit);
  return { count: cards.length, cards: rendered.map(({ ordinal, faces }) => ({ ordinal, ...faces })) };
}

export async function loadEditorData(learner: UserStore, noteId: string, deck: string): Promise<EditorData> {
  const decks = await learner.decks.all();
  const builtIn = Object.values(BUILT_IN_TYPES);
  const names = decks.map(({ name }) => name);
  if (!noteId) {
    const draft = {
      id: "",
      typeId: "basic",
      format: "markdown" as const,
      fields: [],
      tags: [],
      deck: deck || DEFAULT_DECK,
      editedFromMs: null,
    };
    return { draft, types: builtIn, decks: names, preview: NO_PREVIEW };
  }
  const note = (await learner.notes.byId([noteId])).get(noteId);
  if (!note || note.deletedMs !== null) notFound("There is no such card.");
  const { id, type, format, fields, tags, modifiedMs } = note;
  const [first] = await learner.notes.cardsOf(id);
  const deckName = decks.find((candidate) => candidate.id === first?.deckId)?.name ?? DEFAULT_DECK;
  return {
    draft: { id, typeId: type.id, format, fields, tags, deck: deckName, editedFromMs: modifiedMs },
    // An imported type's fields would not fit another.
    types: builtIn.some((known) => known.id === type.id)
      ? builtIn
      : [{ id: type.id, name: type.name, kind: type.kind, fields: type.fields }],
    decks: names,
    preview: await loadPreview(learner, note),
  };
}
