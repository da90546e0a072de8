import { readJson } from "@/app/api/answer";
import { forAuthor } from "@/app/api/studio/asking";
import { courseEnding } from "@/operations/studio/schemas";

export const POST = forAuthor(async (request, { studio, courseId }) => {
  const { kind } = await readJson(request, courseEnding);
  if (kind === "unpublish") return studio.publishing.unpublish(courseId);
  await studio.courses.delete(courseId);
  return { next: "/studio" };
});
