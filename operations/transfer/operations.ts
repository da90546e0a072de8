import { z } from "zod";
import { linkPath } from "@/engine/accounts/links";
import { type CourseCard, cardsOfCourses } from "@/engine/course/cards";
import type { Course } from "@/engine/course/model";
import { DECK_FILE_LIMITS } from "@/engine/decks/deck-file";
import { NOTE_FORMATS } from "@/engine/decks/note";
import { deckName } from "@/engine/decks/note-schema";
import { EXTRA_LINES_CHOICES, HEADER_CHOICES } from "@/engine/decks/text/options";
import { name, text } from "@/engine/input";
import { MERGE_LIMITS } from "@/engine/merge/report";
import { BACKUP_EXTENSION, BACKUP_LIMITS } from "@/prisma/store/backup/format";
import { openSolutionGate } from "../courses/solution-gate";
import { EXPORT_FORMATS } from "../jobs";
import { type Context, emptyPage, JobResult, operation } from "../operation";
import { loadClock } from "../settings/clock";
import { startedCourseNotes } from "./course-notes";
import { asFileName, downloadJob } from "./download";

const PREVIEW_CARDS = 20;

export const importPage = emptyPage("GET /decks/import");

export const importCards = operation({
  route: "POST /api/import",
  access: "learner",
  isCostly: true,
  maxFileBytes: DECK_FILE_LIMITS.packageBytes,
  query: z.object({
    fileName: name,
    deck: deckName.optional(),
    separator: text(50, "The separator").optional(),
    encoding: text(50, "The encoding").optional(),
    format: z.enum(NOTE_FORMATS).optional(),
    header: z.enum(HEADER_CHOICES).optional(),
    columns: text(200, "The list of columns").optional(),
    extraLines: z.enum(EXTRA_LINES_CHOICES).optional(),
    preview: z.string().optional(),
  }),
  async handle(context, { query: { preview, ...options }, file }) {
    const { runJob, library, viewer, signal } = context;
    const input = {
      ...options,
      userId: viewer.id,
      timeZone: (await loadClock(context)).settings.timeZone,
      previewCards: preview ? PREVIEW_CARDS : null,
      courseKeys: cardsOfCourses((await library.load()).courses).map(({ key }) => key),
      path: await file.save(),
    };
    return new JobResult<"import">((onProgress) => runJob("import", input, { signal, onProgress }));
  },
});

/** In a classroom, an export omits answers that are still locked, and holds a code exercise's solution only once it is passed or seen. */
async function solutionFilter(context: Context<"learner">, courses: Course[]): Promise<(card: CourseCard) => boolean> {
  if (!context.isClassroom) return () => true;
  const gate = await openSolutionGate(context, courses);
  const earned = new Set<CourseCard["content"]>();
  for (const { id: courseId, lessons } of courses) {
    const exercises = lessons.flatMap((lesson) => lesson.exercises);
    const marks = await context.learner.enrolments.marks({ courseId, exerciseIds: exercises.map(({ id }) => id) });
    for (const [index, exercise] of exercises.entries())
      if (marks[index]?.passedMs || marks[index]?.solutionMs) earned.add(exercise);
  }
  return ({ course, content }) =>
    content.kind === "card" ||
    (!gate.ofExercise(course.id, content) && (content.kind !== "code" || earned.has(content)));
}

export const exportCards = operation({
  route: "GET /api/export",
  access: "learner",
  isCostly: true,
  query: z.object({ format: z.enum(EXPORT_FORMATS), deck: name.optional() }),
  async handle(context, { query: { format, deck } }) {
    const { learner, library, runJob, viewer, signal } = context;
    const [{ courses }, { settings }] = await Promise.all([library.load(), loadClock(context)]);
    const courseNotes = await startedCourseNotes(
      library,
      cardsOfCourses(courses),
      await learner.schedules.courseStatuses(),
      await solutionFilter(context, courses),
    );
    const input = { userId: viewer.id, timeZone: settings.timeZone, format, deck, courseNotes };
    return downloadJob(context, `${asFileName(deck ?? "cards")}.${format}`, (path) =>
      runJob("export", { ...input, path }, { signal }),
    );
  },
});

export const backUpOwnData = operation({
  route: "GET /api/account",
  access: "learner",
  isCostly: true,
  handle: ({ runJob, viewer, signal, tempPath }) =>
    downloadJob({ tempPath }, `${viewer.username ?? "my-data"}${BACKUP_EXTENSION}`, (path) =>
      runJob("backup", { path, userId: viewer.id }, { signal }),
    ),
});

export const backUp = operation({
  route: "GET /api/backup",
  access: "administrator",
  isCostly: true,
  handle: ({ runJob, signal, tempPath }) =>
    downloadJob({ tempPath }, `eigenclass-${new Date().toISOString().slice(0, 10)}${BACKUP_EXTENSION}`, (path) =>
      runJob("backup", { path }, { signal }),
    ),
});

export const restore = operation({
  route: "POST /api/restore",
  access: "administrator",
  isCostly: true,
  maxFileBytes: BACKUP_LIMITS.bytes,
  async handle({ runJob, isClassroom, store, signal }, { file }) {
    const path = await file.save();
    return new JobResult<"restore">(async (onProgress) => {
      const end = await runJob("restore", { path }, { signal, onProgress });
      if ("error" in end || !isClassroom || (await store.accounts.exist())) return end;
      // The administrator's own account is gone, and the server still asks everyone to sign in.
      return { result: { ...end.result, setupLink: linkPath(await store.links.create("setup")) } };
    });
  },
});

export const merge = operation({
  route: "POST /api/merge",
  access: "learner",
  isCostly: true,
  maxFileBytes: MERGE_LIMITS.bytes,
  async handle({ runJob, viewer, isClassroom, deviceZone, wakeGrader, signal }, { file }) {
    const input = { userId: viewer.id, path: await file.save(), isClassroom, deviceZone };
    return new JobResult<"merge">(async (onProgress) => {
      const end = await runJob("merge", input, { signal, onProgress });
      if (isClassroom && "result" in end && end.result.attempts > 0) wakeGrader();
      return end;
    });
  },
});
