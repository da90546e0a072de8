import { z } from "zod";
import { name } from "@/engine/input";
import { notFound } from "@/engine/request-error";
import { classUrl } from "@/engine/urls";
import { createResetLink, requireClassroom } from "../accounts/guards";
import { type Context, FileResult, type MaybeActionResult, operation } from "../operation";
import { addMistake } from "../studio/add-mistake";
import { asFileName } from "../transfer/download";
import { loadAssignments } from "./assignments";
import { gradebookCsv } from "./gradebook-csv";
import { type AttemptIds, classRequest, joinRequest, mistakeRequest, newClass } from "./schemas";

const gone = (what: string): never => notFound(`That ${what} is no longer there. Reload the page.`);

/** An instructor reaches only what a member has answered in an assigned lesson. */
async function findAttempt(context: Context<"teacher">, ids: AttemptIds) {
  const { assignments } = await loadAssignments(context);
  const assigned = assignments.find(({ id }) => id === ids.assignmentId) ?? gone("assignment");
  return (await context.taught.results.attempt(ids.learnerId, ids.attemptId, assigned)) ?? gone("answer");
}

export const joinClass = operation({
  route: "POST /api/join",
  access: "account",
  body: joinRequest,
  async handle({ account }, { body }): Promise<MaybeActionResult> {
    await account.joinClass(body.code);
    return { next: "/classes" };
  },
});

export const createClass = operation({
  route: "POST /api/classes",
  access: "instructor",
  body: newClass,
  async handle({ createClass, isClassroom }, { body }) {
    requireClassroom(isClassroom);
    const id = await createClass(body.name);
    return { id, next: classUrl(id) };
  },
});

export const changeClass = operation({
  route: "POST /api/classes/[class]",
  access: "teacher",
  body: classRequest,
  async handle(context, { body }): Promise<MaybeActionResult> {
    const { taught, viewer, links } = context;
    switch (body.kind) {
      case "rename":
        return taught.rename(body.name, body.base);
      case "delete":
        await taught.delete();
        return { next: "/classes" };
      case "code":
        return taught.changeCode(body.isOpen);
      case "assign": {
        const { courses, assignments } = await loadAssignments(context);
        const isServed = courses.find(({ id }) => id === body.courseId)?.lessons.some(({ id }) => id === body.lessonId);
        const isAssigned = assignments.some(
          ({ courseId, lessonId }) => courseId === body.courseId && lessonId === body.lessonId,
        );
        return isServed || isAssigned ? taught.assign(body, body.base) : gone("lesson");
      }
      case "unassign":
        return taught.unassign(body.assignmentId, body.base);
      case "extend":
        return taught.extend(body.assignmentId, body.learnerId, body.dueMs, body.base);
      case "remove":
        await taught.remove(body.learnerId);
        return { next: classUrl(taught.id) };
      case "reset":
        return createResetLink(links, viewer, (await taught.learner(body.learnerId)) ?? gone("learner"));
      case "comment":
        return taught.comment(await findAttempt(context, body), viewer.name, body.text);
      case "uncomment":
        return taught.uncomment(body.commentId);
    }
  },
});

export const exportGradebook = operation({
  route: "GET /api/classes/[class]/gradebook",
  access: "teacher",
  query: z.object({ assignment: name.optional() }),
  async handle(context, { query }) {
    const { taught } = context;
    const assignments = (await loadAssignments(context)).assignments.filter(
      ({ id }) => id === (query.assignment ?? id),
    );
    const bytes = await gradebookCsv(taught, assignments);
    return new FileResult({ name: `${asFileName(taught.name)}.csv`, type: "text/csv; charset=utf-8", bytes });
  },
});

export const addAnswerAsMistake = operation({
  route: "POST /api/classes/[class]/mistakes/[course]",
  access: "teaching-author",
  body: mistakeRequest,
  async handle(context, { body }): Promise<MaybeActionResult> {
    const { studio, library } = context;
    const { courseId, exerciseId, answer } = await findAttempt(context, body);
    // The access rule covers the course in the URL, and no other.
    if (courseId !== context.courseId) gone("answer");
    const { message, source = answer } = body;
    const { isPublished } = await addMistake(studio, { library, courseId, exerciseId, answer, source, message });
    return {
      said: isPublished
        ? "It is published. From now on, an answer that fails in this way gets your message."
        : "It is in the draft, which has other changes too. Learners get your message once you publish in the studio.",
    };
  },
});
