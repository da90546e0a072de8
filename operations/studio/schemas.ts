import { z } from "zod";
import { COURSE_LIMITS } from "@/engine/course/schema";
import { oneLine } from "@/engine/course/write/fences";
import { name, text } from "@/engine/input";
import { FORM_LIMITS } from "@/engine/studio/exercise-form";
import { TEXT_LIMITS } from "@/engine/studio/limits";

const titleText = text(TEXT_LIMITS.title, "The title").transform(oneLine);
const title = titleText.refine((value) => value !== "", "Give it a title.");
const summary = text(TEXT_LIMITS.summary, "The summary").transform(oneLine).default("");
const position = z.int().min(0);

export const newCourse = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("new"), title, summary }),
  z.object({ kind: z.literal("copy"), from: name, title: titleText.default("") }),
]);

const draftEdit = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("add-part"), title }),
  z.object({ kind: z.literal("rename-part"), part: position, title }),
  z.object({ kind: z.literal("move-part"), part: position, to: position }),
  z.object({ kind: z.literal("remove-part"), part: position }),
  z.object({ kind: z.literal("add-lesson"), part: position.nullable(), title }),
  z.object({ kind: z.literal("rename-lesson"), lesson: name, title }),
  z.object({ kind: z.literal("move-lesson"), lesson: name, part: position, position }),
  z.object({ kind: z.literal("remove-lesson"), lesson: name }),
  z.object({ kind: z.literal("describe"), title, summary }),
  z.object({ kind: z.literal("remove-file"), path: name }),
  z.object({ kind: z.literal("restore"), version: z.int().min(1).max(1_000_000_000) }),
  z.object({ kind: z.literal("undo") }),
]);

export type DraftEdit = z.infer<typeof draftEdit>;

/** `revision` is the one that the page showed. */
export const editRequest = z.object({ revision: position, edit: draftEdit });

export const lessonSave = z.object({
  text: text(COURSE_LIMITS.lessonBytes, "The lesson"),
  /** The hash of the text that the edit started from. */
  base: name,
  /** Adds the lesson again if it has been removed. */
  putBack: z.boolean().optional(),
});

export type LessonSave = z.infer<typeof lessonSave>;

/** The revision of the draft at which the lesson had the handle in the URL. */
export const lessonQuery = z.object({ revision: z.coerce.number<number>().int().min(0).optional() });

export const publishRequest = z.object({
  /** The revision that the author reviewed. */
  revision: position,
  /** The keys of the items in use that the author has agreed to remove. */
  accepted: z.array(name).default([]),
  note: text(TEXT_LIMITS.note, "The note").transform(oneLine).default(""),
});

export type PublishRequest = z.infer<typeof publishRequest>;

export const withdrawRequest = z.object({ kind: z.enum(["unpublish", "delete"]) });

const code = (what: string): z.ZodType<string, string> => text(FORM_LIMITS.codeCharacters, what);
const prose = (what: string): z.ZodType<string, string> => text(FORM_LIMITS.proseCharacters, what);

export const exerciseForm = z.object({
  title,
  prompt: prose("The prompt"),
  starter: code("The starter"),
  solution: code("The solution").refine((value) => value.trim() !== "", "Write the solution first."),
  checks: z
    .array(
      z.object({
        name: text(TEXT_LIMITS.title, "A check's name"),
        expression: code("An expression"),
        unchecked: z.array(code("A statement")).max(1000).optional(),
      }),
    )
    .max(FORM_LIMITS.checks, `The form takes at most ${FORM_LIMITS.checks} checks. Add more in the lesson's text.`),
  checksOutput: z.boolean(),
  hints: z.array(prose("A hint")).max(FORM_LIMITS.hints, `The form takes at most ${FORM_LIMITS.hints} hints.`),
  isCard: z.boolean(),
});
