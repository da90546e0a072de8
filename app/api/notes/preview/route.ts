import { answering, readJson } from "@/app/api/answer";
import { openBackend } from "@/app/backend";
import { noteContent } from "@/engine/decks/note-schema";
import { loadPreview, NO_PREVIEW } from "@/operations/cards/editing";

export const POST = answering(async (request) => {
  const { learner } = await openBackend();
  const { typeId, ...content } = await readJson(request, noteContent);
  const type = await learner.notes.type(typeId);
  return type ? loadPreview(learner, { type, ...content }) : NO_PREVIEW;
});
