import { z } from "zod";
import { openBackend } from "@/app/backend";
import { withFaces } from "@/app/cards/note-faces";
import { loadEditing, type SavedNote } from "@/app/decks/editor/editing";
import { ordinalsOf } from "@/engine/decks/faces/ordinals";
import { noteCardKey } from "@/prisma/store/cards/keys";
import { noteDraft } from "@/prisma/store/cards/requests";
import { name } from "@/prisma/store/input";
import { answering, readJson, readQuery } from "../answer";
import { refuse } from "../refuse";

export const GET = answering(async (request) => {
  const { learner } = await openBackend();
  return (
    (await loadEditing(learner, readQuery(request, z.object({ id: name })).id, "")) ??
    refuse(404, "There is no such card.")
  );
});

export const POST = answering(async (request): Promise<SavedNote> => {
  const { learner } = await openBackend();
  const note = await learner.notes.save(await readJson(request, noteDraft), Date.now());
  const made = ordinalsOf(note).map((ordinal) => ({ note, ordinal }));
  const cards = (await withFaces(learner, made)).map(({ ordinal, faces }) => [noteCardKey(note.id, ordinal), faces]);
  return { modifiedMs: note.modifiedMs, cards: Object.fromEntries(cards) };
});
