import { z } from "zod";
import { displayName } from "@/engine/accounts/credentials";
import { CLASS_LIMITS } from "@/engine/classes/limits";
import { name, text } from "@/engine/input";
import { CHANGE_LIMITS } from "@/engine/progress/limits";

const NO_DATE = "Give a due date between the years 2000 and 2200.";
const dueMs = z.int(NO_DATE).min(Date.UTC(2000, 0), NO_DATE).max(Date.UTC(2200, 0), NO_DATE);
const requiredText = (maxLength: number, what: string): z.ZodType<string, string> =>
  text(maxLength, what)
    .transform((input) => input.trim())
    .refine((input) => input !== "", `${what} is empty. Write something first.`);

export const newClass = z.object({ name: displayName });
export const joinRequest = z.object({ code: name });

const attemptIds = z.object({ assignmentId: name, learnerId: name, attemptId: name });
export type AttemptIds = z.output<typeof attemptIds>;

export const mistakeRequest = attemptIds.extend({
  message: requiredText(1000, "The message"),
  /** The answer as the instructor has edited it. */
  source: text(CHANGE_LIMITS.answerCharacters, "The code").optional(),
});

const terms = z.object({ dueMs, showsSolutions: z.boolean() });

/** `base` is what the page showed. With it, a stale page cannot undo a newer change. */
export const classRequest = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("rename"), name: displayName, base: z.object({ name }).optional() }),
  z.object({ kind: z.literal("delete") }),
  z.object({ kind: z.literal("code"), isOpen: z.boolean() }),
  terms.extend({ kind: z.literal("assign"), courseId: name, lessonId: name, base: terms.nullish() }),
  z.object({ kind: z.literal("unassign"), assignmentId: name, base: z.object({ extensions: z.int() }).optional() }),
  z.object({
    kind: z.literal("extend"),
    assignmentId: name,
    learnerId: name,
    dueMs: dueMs.nullable(),
    base: z.object({ dueMs }).optional(),
  }),
  z.object({ kind: z.literal("remove"), learnerId: name }),
  z.object({ kind: z.literal("reset"), learnerId: name }),
  attemptIds.extend({ kind: z.literal("comment"), text: requiredText(CLASS_LIMITS.commentCharacters, "The comment") }),
  z.object({ kind: z.literal("uncomment"), commentId: name }),
]);
