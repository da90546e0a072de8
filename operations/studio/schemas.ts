import { z } from "zod";
import { COURSE_LIMITS } from "@/engine/course/schema";
import { oneLine } from "@/engine/course/write/fences";
import { name, text } from "@/engine/input";
import { FORM_LIMITS } from "@/engine/studio/exercise-form";
import { TEXT_LIMITS } from "@/engine/studio/limits";

const title = text(TEXT_LIMITS.title, "The title")
  .transform(oneLine)
  .refine((typed) => typed !== "", "Give it a title.");
const summary = text(TEXT_LIMITS.summary, "The summary").transform(oneLine).default("");
const position = z.int().min(0);
const is = <Kind extends string>(kind: Kind): { kind: z.ZodLiteral<Kind> } => ({ kind: z.literal(kind) });

export const newCourse = z.discriminatedUnion("kind", [
  z.object({ ...is("new"), title, summary }),
  z.object({ ...is("copy"), from: name, title: text(TEXT_LIMITS.title, "The title").transform(oneLine).default("") }),
]);

const draftEdit = z.discriminatedUnion("kind", [
  z.object({ ...is("add-part"), title }),
  z.object({ ...is("rename-part"), part: position, title }),
  z.object({ ...is("move-part"), part: position, to: position }),
  z.object({ ...is("remove-part"), part: position }),
  z.object({ ...is("add-lesson"), part: position.nullable(), title }),
  z.object({ ...is("rename-lesson"), lesson: name, title }),
  z.object({ ...is("move-lesson"), lesson: name, part: position, position }),
  z.object({ ...is("remove-lesson"), lesson: name }),
  z.object({ ...is("describe"), title, summary }),
  z.object({ ...is("remove-file"), path: name }),
  z.object({ ...is("restore"), version: z.int().min(1).max(1_000_000_000) }),
  z.object(is("undo")),
]);

export type DraftEdit = z.infer<typeof draftEdit>;

/** With the revision that the page showed. */
export const editRequest = z.object({ revision: position, edit: draftEdit });

export const lessonSave = z.object({
  text: text(COURSE_LIMITS.lessonBytes, "The lesson"),
  /** The hash of the text that the edit started from. */
  base: name,
  putBack: z.boolean().optional(),
});

/** The revision of the draft at which the lesson had the handle in the URL. */
export const lessonQuery = z.object({ revision: z.coerce.number<number>().int().min(0).optional() });

export const publication = z.object({
  revision: position,
  accepted: z.array(name).default([]),
  note: text(TEXT_LIMITS.note, "The note").transform(oneLine).default(""),
});

export const courseEnding = z.object({ kind: z.enum(["unpublish", "delete"]) });

const code = (what: string): z.ZodType<string, string> => text(FORM_LIMITS.codeCharacters, what);
const prose = (what: string): z.ZodType<string, string> => text(FORM_LIMITS.proseCharacters, what);

export const exerciseForm = z.object({
  title,
  prompt: prose("The prompt"),
  starter: code("The starter"),
  solution: code("The solution").refine((typed) => typed.trim() !== "", "Write the solution first."),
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
