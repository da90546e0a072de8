import { z } from "zod";
import { openBackend, openClock } from "@/app/backend";
import { cardsOfCourses } from "@/engine/course/cards";
import { DECK_FILE_LIMITS } from "@/engine/decks/deck-file";
import { NOTE_FORMATS } from "@/engine/decks/note";
import { deckName } from "@/engine/decks/note-schema";
import { EXTRA_LINES_CHOICES, HEADER_CHOICES } from "@/engine/decks/text/options";
import { name, text } from "@/engine/input";
import { answering, readQuery, requireLength } from "../answer";
import { streamJob } from "../job-responses";

const PREVIEW_CARDS = 20;

const query = z.object({
  fileName: name,
  deck: deckName.optional(),
  separator: text(50, "The separator").optional(),
  encoding: text(50, "The encoding").optional(),
  format: z.enum(NOTE_FORMATS).optional(),
  header: z.enum(HEADER_CHOICES).optional(),
  columns: text(200, "The list of columns").optional(),
  extraLines: z.enum(EXTRA_LINES_CHOICES).optional(),
  preview: z.string().optional(),
});

export const POST = answering(async (request) => {
  const [{ learner, courses, runJob }, { settings }] = await Promise.all([openBackend(), openClock()]);
  requireLength(request, DECK_FILE_LIMITS.packageBytes);
  const { preview, ...asked } = readQuery(request, query);
  const input = {
    ...asked,
    userId: learner.scope.userId,
    timeZone: settings.timeZone,
    previewCards: preview ? PREVIEW_CARDS : null,
    courseKeys: cardsOfCourses(courses).map(({ key }) => key),
  };
  return streamJob<"import">(request, (path, options) => runJob("import", { ...input, path }, options));
});
