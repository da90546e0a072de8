import { z } from "zod";
import { openBackend, openClock } from "@/app/backend";
import { cardsOfCourses } from "@/engine/course/cards";
import { name } from "@/engine/input";
import { startedCourseNotes } from "@/operations/transfer/course-notes";
import { EXPORT_FORMATS } from "@/operations/transfer/jobs";
import { answering, readQuery } from "../answer";
import { downloadJob } from "../job-responses";
import { openSolutions } from "./open-solutions";

export const GET = answering(async (request) => {
  const [opened, { settings }] = await Promise.all([openBackend(), openClock()]);
  const { learner, courses, library, runJob } = opened;
  const { format, deck } = readQuery(request, z.object({ format: z.enum(EXPORT_FORMATS), deck: name.optional() }));
  const courseNotes = await startedCourseNotes(
    library,
    cardsOfCourses(courses),
    await learner.schedules.ofCourses(),
    await openSolutions(opened),
  );
  const input = { userId: learner.scope.userId, timeZone: settings.timeZone, format, deck, courseNotes };
  const fileName = `${deck?.replace(/[\\/:]+/g, " - ") ?? "cards"}.${format}`;
  return downloadJob<"export">(fileName, (path) => runJob("export", { ...input, path }, { signal: request.signal }));
});
