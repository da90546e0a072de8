import { readJson, readQuery } from "@/app/api/answer";
import { forAuthor } from "@/app/api/studio/asking";
import { lessonQuery, lessonSave } from "@/operations/studio/schemas";

export const GET = forAuthor<{ lesson: string }>((request, { studio, courseId, lesson }) =>
  studio.lessons.read(courseId, lesson, readQuery(request, lessonQuery).revision),
);

export const POST = forAuthor<{ lesson: string }>(async (request, { studio, courseId, lesson }) => {
  const { revision } = readQuery(request, lessonQuery);
  return { hash: await studio.lessons.save(courseId, lesson, await readJson(request, lessonSave), revision) };
});
