import { z } from "zod";
import { openBackend } from "@/app/backend";
import { ordinalsOf } from "@/engine/decks/faces/ordinals";
import { NOTE_LIMITS } from "@/engine/decks/note";
import { noteDraft } from "@/engine/decks/note-schema";
import { name } from "@/engine/input";
import { noteCardKey } from "@/engine/review/card-keys";
import { loadEditing, type SavedNote } from "@/operations/cards/editing";
import { FACE_BUDGETS, withFaces } from "@/operations/cards/note-faces";
import { answering, readJson, readQuery } from "../answer";
import { refuse } from "../refuse";

export const GET = answering(async (request) => {
  const { learner } = await openBackend();
  return (
    (await loadEditing(learner, readQuery(request, z.object({ id: name })).id, "")) ??
    refuse(404, "There is no such card.")
  );
});

// `show` names the cards whose faces are wanted first, since a long note's do not all fit.
const saveRequest = noteDraft.extend({ show: z.array(name).max(NOTE_LIMITS.cards).default([]) });
/** A save holds the note twice: as it was opened, and as it is now. */
const SAVE_BYTES = 8_000_000;

export const POST = answering(async (request): Promise<SavedNote> => {
  const { learner } = await openBackend();
  const { show, ...draft } = await readJson(request, saveRequest, SAVE_BYTES);
  const note = await learner.notes.save(draft, Date.now());
  const made = ordinalsOf(note).map((ordinal) => ({ note, ordinal, key: noteCardKey(note.id, ordinal) }));
  const ordered = made.toSorted((a, b) => Number(show.includes(b.key)) - Number(show.includes(a.key)));
  const faced = await withFaces(learner, ordered, FACE_BUDGETS.edit);
  return {
    id: note.id,
    outcome: note.outcome,
    modifiedMs: note.modifiedMs,
    version: (await learner.notes.version(draft.id)) ?? draft,
    keys: made.map(({ key }) => key),
    cards: Object.fromEntries(faced.map(({ key, faces }) => [key, faces])),
  };
});
