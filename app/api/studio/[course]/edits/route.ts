import { readJson } from "@/app/api/answer";
import { forAuthor } from "@/app/api/studio/asking";
import { editRequest } from "@/operations/studio/schemas";

export const POST = forAuthor(async (request, { studio, library, courseId }) => {
  const { revision, edit } = await readJson(request, editRequest);
  return { revision: await studio.editing.edit(library, courseId, revision, edit) };
});
