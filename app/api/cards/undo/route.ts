import { answering, readJson } from "@/app/api/answer";
import { openBackend } from "@/app/backend";
import { undoRequest } from "@/operations/cards/schemas";

/** A deleted deck's undo names each card that was moved out of it. */
const UNDO_BYTES = 32_000_000;

export const POST = answering(async (request) => {
  const { learner } = await openBackend();
  await learner.browser.undo(await readJson(request, undoRequest, UNDO_BYTES), Date.now());
});
