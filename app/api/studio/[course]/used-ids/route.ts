import { forAuthor } from "@/app/api/studio/asking";

export const GET = forAuthor(async (_request, { studio, courseId }) => ({
  ids: [...(await studio.usedIds.of(courseId)).blocks],
}));
