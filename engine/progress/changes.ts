import { z } from "zod";
import { name, text } from "../input";
import { isRecord } from "../json";
import { CARD_STATES, MAX_ANSWER_MS, RATINGS } from "../review/schedule";
import { CHANGE_LIMITS } from "./limits";
import { VERSION_LIMITS } from "./versions";

const LAST_INSTANT_MS = Date.UTC(9999, 0);

const instant = z.int().min(0).max(LAST_INSTANT_MS);
const count = z.int().min(0).max(1_000_000);
const exercise = { courseId: name, exerciseId: name, atMs: instant };
const code = text(CHANGE_LIMITS.answerCharacters);
const answer = { answer: code, variant: count };

const editId = z.string().regex(/^[\da-f]{0,32}$/);
const version = {
  editId: editId.optional(),
  basedOn: z
    .record(editId, instant)
    .refine(
      (ancestors) => Object.keys(ancestors).length <= VERSION_LIMITS.ancestors,
      `A save starts from at most ${VERSION_LIMITS.ancestors} versions.`,
    )
    .optional(),
};

export const schedule = z.object({
  state: z.enum(CARD_STATES),
  dueMs: instant,
  reviewedMs: instant,
  intervalDays: count,
  stability: z.number().min(0.001).max(36_500),
  difficulty: z.number().min(1).max(10),
  step: count,
  reviews: count,
  lapses: count,
});

const cardAction = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("review"),
    rating: z.enum(RATINGS),
    durationMs: z.int().min(0).max(MAX_ANSWER_MS),
    day: count,
    schedule,
  }),
  z.object({ kind: z.enum(["add", "reset", "suspend", "unsuspend"]) }),
  z.object({ kind: z.literal("bury"), untilMs: instant }),
  z.object({ kind: z.literal("undo"), targetId: name }),
]);

export const change = z.discriminatedUnion("type", [
  z.object({ type: z.literal("draft"), ...exercise, ...answer, ...version }),
  z.object({
    type: z.literal("attempt"),
    id: name,
    ...exercise,
    ...answer,
    passed: z.boolean(),
    /** Without it, the answer is also saved as a draft that names no version. */
    leavesDraft: z.boolean().optional(),
  }),
  z.object({
    type: z.literal("help"),
    id: name,
    ...exercise,
    kind: z.enum(["hint", "solution"]),
    number: count,
    /** Opened in a drill, which leaves the card's schedule to its rating. */
    isDrill: z.boolean().optional(),
  }),
  z.object({ type: z.literal("restart"), id: name, ...exercise }),
  z.object({
    type: z.literal("practice"),
    id: name,
    ...exercise,
    result: z.enum(["right", "helped", "missed", "skipped"]),
  }),
  z.object({
    type: z.literal("snippet"),
    id: name,
    title: text(CHANGE_LIMITS.titleCharacters),
    source: code,
    stdin: code,
    isDeleted: z.boolean(),
    atMs: instant,
    ...version,
  }),
  z.object({
    type: z.literal("position"),
    courseId: name,
    lessonId: name,
    anchor: text(1000),
    atMs: instant,
  }),
  z.object({ type: z.literal("card"), id: name, cardKey: name, atMs: instant, action: cardAction }),
]);

/** Something that a learner did. Storing the same changes twice, or in another order, has the same result. */
export type Change = z.infer<typeof change>;

/** The first field of `sent` that parsing has left out. */
function droppedField(sent: unknown, parsed: unknown): string | undefined {
  if (!isRecord(sent) || !isRecord(parsed)) return undefined;
  return Object.keys(sent)
    .map((field) => (Object.hasOwn(parsed, field) ? droppedField(sent[field], parsed[field]) : field))
    .find((field) => field !== undefined);
}

const wholeChange = z
  .unknown()
  .superRefine((sent, context) => {
    const field = droppedField(sent, change.safeParse(sent).data)?.slice(0, 100);
    if (field !== undefined)
      context.addIssue(`The field “${field}” comes from a newer version of Eigenclass. Upgrade this one to store it.`);
  })
  .pipe(change);

/** Unknown fields are ignored in `changes`, as release 0.1.0 did, and refused in `exactChanges`. */
export const saveRequest = z
  .object({
    changes: z.array(z.unknown().pipe(change)).max(CHANGE_LIMITS.perRequest).optional(),
    exactChanges: z.array(wholeChange).max(CHANGE_LIMITS.perRequest).optional(),
  })
  .refine(({ changes, exactChanges }) => !changes !== !exactChanges, "Send either changes or exactChanges.")
  .transform(({ changes, exactChanges }) => ({ changes: changes ?? exactChanges ?? [] }));
