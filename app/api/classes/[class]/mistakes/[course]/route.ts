import { answering, readJson } from "@/app/api/answer";
import { openBackend } from "@/app/backend";
import { mistakeRequest } from "@/operations/classes/schemas";
import { gone, requireAttempt, requireClass } from "../../require";

export const POST = answering(async (request, route: { params: Promise<{ class: string; course: string }> }) => {
  const [{ store, library }, found, { course }] = await Promise.all([openBackend(), requireClass(route), route.params]);
  const asked = await readJson(request, mistakeRequest);
  const { courseId, exerciseId, answer } = await requireAttempt(found, asked);
  // The gate has judged the course in the address, and no other.
  if (courseId !== course) gone("answer");
  const { isPublished } = await store.studio.addMistake({
    library,
    courseId,
    exerciseId,
    answer,
    source: asked.source ?? answer,
    message: asked.message,
  });
  return {
    said: isPublished
      ? "It is published. From now on, an answer that fails in this way gets your message."
      : "It is in the draft, which has other changes too. Learners get your message once you publish in the studio.",
  };
});
