import { openBackend } from "@/app/backend";
import type { Found } from "@/app/shell/search-dialog";
import { SEARCH_LIMITS, search } from "@/engine/course/search";
import { lessonUrl } from "@/engine/urls";
import { refuse } from "../refuse";

export async function GET(request: Request): Promise<Response> {
  const { courses } = await openBackend();
  const query = new URL(request.url).searchParams.get("q") ?? "";
  if (query.length > SEARCH_LIMITS.queryCharacters)
    return refuse(400, `Search for at most ${SEARCH_LIMITS.queryCharacters} characters.`);
  const found = search(courses, query).map(
    ({ course, lesson, anchor, ...hit }): Found => ({
      ...hit,
      lesson: lesson.title.replaceAll("`", ""),
      address: lessonUrl(course.id, lesson.slug, anchor),
    }),
  );
  return Response.json(found);
}
