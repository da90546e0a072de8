import { readQuery } from "@/app/api/answer";
import { briefly, forAuthor } from "@/app/api/studio/asking";
import { lessonQuery } from "@/operations/studio/schemas";

export const POST = forAuthor<{ lesson: string }>((request, asking) =>
  asking.studio.lessons.check(briefly(asking), asking.lesson, readQuery(request, lessonQuery).revision),
);
