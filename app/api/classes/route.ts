import { openBackend } from "@/app/backend";
import { classUrl } from "@/engine/urls";
import { newClass } from "@/operations/classes/schemas";
import { answering, readJson } from "../answer";
import { requireClassroom } from "../sessions";

export const POST = answering(async (request) => {
  const opened = await openBackend();
  requireClassroom(opened);
  const id = await opened.store.classes.create(opened.viewer.id, (await readJson(request, newClass)).name);
  return { id, next: classUrl(id) };
});
