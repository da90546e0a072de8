import { openBackend } from "@/app/backend";
import type { ClassProps } from "@/app/classes/[class]/open-class";
import { classUrl } from "@/engine/urls";
import { classRequest } from "@/operations/classes/schemas";
import { answering, readJson } from "../../answer";
import { resetLink } from "../../people/reset-link";
import { gone, requireAttempt, requireClass } from "./require";

export const POST = answering(async (request, route: ClassProps) => {
  const [opened, found] = await Promise.all([openBackend(), requireClass(route)]);
  const { taught, assignments } = found;
  const asked = await readJson(request, classRequest);
  switch (asked.kind) {
    case "rename":
      return taught.rename(asked.name, asked.base);
    case "delete":
      await taught.delete();
      return { next: "/classes" };
    case "code":
      return taught.changeCode(asked.isOpen);
    case "assign": {
      const isServed = opened.courses
        .find(({ id }) => id === asked.courseId)
        ?.lessons.some(({ id }) => id === asked.lessonId);
      const isAssigned = assignments.some(
        ({ courseId, lessonId }) => courseId === asked.courseId && lessonId === asked.lessonId,
      );
      return isServed || isAssigned ? taught.assign(asked, asked.base) : gone("lesson");
    }
    case "unassign":
      return taught.unassign(asked.assignmentId, asked.base);
    case "extend":
      return taught.extend(asked.assignmentId, asked.learnerId, asked.dueMs, asked.base);
    case "remove":
      await taught.remove(asked.learnerId);
      return { next: classUrl(taught.id) };
    case "reset":
      return resetLink(opened, (await taught.learner(asked.learnerId)) ?? gone("learner"));
    case "comment":
      return taught.comment(await requireAttempt(found, asked), opened.viewer.name, asked.text);
    case "uncomment":
      return taught.uncomment(asked.commentId);
  }
});
