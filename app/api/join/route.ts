import { openBackend } from "@/app/backend";
import { joinRequest } from "@/operations/classes/schemas";
import { answering, readJson } from "../answer";

export const POST = answering(async (request) => {
  const { store, viewer } = await openBackend();
  await store.classes.join(viewer.id, (await readJson(request, joinRequest)).code);
  return { next: "/classes" };
});
