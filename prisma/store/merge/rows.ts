import { z } from "zod";
import { fromBase64 } from "@/engine/bytes";
import { MAX_COUNT } from "@/engine/decks/anki/values";
import { DECK_FILE_LIMITS } from "@/engine/decks/deck-file";
import { mediaTypeOf } from "@/engine/decks/faces/urls";
import { builtInType, NOTE_LIMITS } from "@/engine/decks/note";
import { deckName, noteContent, noteDraft } from "@/engine/decks/note-schema";
import { name, text } from "@/engine/input";
import { type Change, change, schedule } from "@/engine/progress/changes";
import { courseOfCard, noteCardKey } from "@/engine/review/card-keys";
import { CARD_STATES, MAX_ANSWER_MS, RATINGS } from "@/engine/review/schedule";
import { settingsSchema } from "@/engine/review/settings-schema";
import { damaged } from "../backup/read";

// What a merge takes from each table of a backup. The file is untrusted, so a row must pass the schema of the route
// that could have written it. Any other table or column is ignored, and a column that an older release lacks is optional.

const TYPE_CHARACTERS = 10_000_000;

const json = (maxLength: number) =>
  z
    .string()
    .max(maxLength)
    .transform((input, context): unknown => {
      try {
        return JSON.parse(input);
      } catch {
        context.addIssue("It is not JSON");
        return z.NEVER;
      }
    });

/** A row as the change that made it. */
const asChange = <Type extends Change["type"]>(type: Type) =>
  z
    .looseObject({ at: z.iso.datetime({ offset: true }), basedOn: json(10_000).optional() })
    .transform((row): unknown => ({ ...row, type, atMs: Date.parse(row.at) }))
    .pipe(change)
    .transform((parsed) => parsed as Extract<Change, { type: Type }>);

// An Anki package can hold later times and larger counts than a page may send.
const instant = z.number().min(0).max(Date.UTC(10_200, 0));
const count = z.int().min(0).max(MAX_COUNT);
const noteId = noteDraft.shape.id;

const noteType = z.object({
  id: name.refine((id) => !builtInType(id)),
  name: text(TYPE_CHARACTERS),
  kind: z.enum(["standard", "cloze", "prints"]),
  fields: z.array(text(TYPE_CHARACTERS)).max(NOTE_LIMITS.fields),
  templates: z
    .array(z.object({ name: text(TYPE_CHARACTERS), question: text(TYPE_CHARACTERS), answer: text(TYPE_CHARACTERS) }))
    .max(NOTE_LIMITS.cards),
  css: text(TYPE_CHARACTERS),
});

const cardEvent = z
  .object({
    cardKey: name,
    id: name,
    kind: z.enum(["add", "review", "import", "reset", "suspend", "unsuspend", "bury", "undo"]),
    atMs: instant,
    targetId: name.nullable(),
    rating: z.enum(RATINGS).nullable(),
    durationMs: z.int().min(0).max(MAX_ANSWER_MS).nullable(),
    day: count.max(3_100_000).nullable(),
    state: z.enum(CARD_STATES).nullable(),
    dueMs: instant.nullable(),
    reviewedMs: instant.nullable(),
    intervalDays: count.nullable(),
    stability: schedule.shape.stability.nullable(),
    difficulty: schedule.shape.difficulty.nullable(),
    step: count.nullable(),
    reviews: count.nullable(),
    lapses: count.nullable(),
  })
  .refine(
    ({ kind, targetId: _, rating, durationMs, day, ...rest }) =>
      (kind !== "review" || ![rating, durationMs, day].includes(null)) &&
      ((kind !== "review" && kind !== "import") || Object.values(rest).every((value) => value !== null)),
    "Its schedule is incomplete",
  );

interface TableRule<Row> {
  schema: z.ZodType<Row>;
  /** Rows are fetched by the first value, and no two have the same values. */
  key(row: Row): string[];
  maxRows: number;
}

const table = <Row>(maxRows: number, schema: z.ZodType<Row>, key: (row: Row) => string[]): TableRule<Row> => ({
  schema,
  key,
  maxRows,
});

const { cards: MANY, reviews: MOST, entries: FILES } = DECK_FILE_LIMITS;
/** For rows that are saved one at a time. */
const FEW = 20_000;

const RULES = {
  Attempt: table(MANY, asChange("attempt"), ({ id }) => [id]),
  Help: table(MANY, asChange("help"), ({ id }) => [id]),
  Restart: table(MANY, asChange("restart"), ({ id }) => [id]),
  Practice: table(MANY, asChange("practice"), ({ id }) => [id]),
  Draft: table(FEW, asChange("draft"), ({ courseId, exerciseId, editId = "" }) => [courseId, exerciseId, editId]),
  Snippet: table(FEW, asChange("snippet"), ({ id, editId = "" }) => [id, editId]),
  ReadingPosition: table(FEW, asChange("position"), ({ courseId, lessonId }) => [courseId, lessonId]),
  Settings: table(1, z.object({ values: json(10_000).pipe(settingsSchema.partial()) }), () => [""]),
  EditTime: table(MOST, z.object({ subject: text(64), part: name, atMs: instant }), ({ subject, part }) => [
    subject,
    part,
  ]),
  Deck: table(FEW, z.object({ id: name, name: deckName }), ({ id }) => [id]),
  NoteType: table(
    FEW,
    z.object({ definition: json(TYPE_CHARACTERS).pipe(noteType) }).transform(({ definition }) => definition),
    ({ id }) => [id],
  ),
  Note: table(
    MANY,
    noteContent.extend({
      id: noteId,
      guid: name,
      fields: json(NOTE_LIMITS.characters * 7).pipe(noteContent.shape.fields),
      modifiedMs: instant,
      deletedMs: instant.nullable(),
    }),
    ({ id }) => [id],
  ),
  NoteTag: table(MOST, z.object({ noteId, name: text(NOTE_LIMITS.tagCharacters) }), (row) => [row.noteId, row.name]),
  Card: table(
    MANY,
    z
      .object({
        key: name,
        deckId: name,
        noteId: noteId.nullable(),
        ordinal: count,
        position: instant,
        isRemoved: z.boolean(),
      })
      .refine(
        (card) => (card.noteId ? card.key === noteCardKey(card.noteId, card.ordinal) : courseOfCard(card.key) !== null),
        "Its key names neither its note nor a course",
      ),
    (card) => [card.noteId ?? "", card.key],
  ),
  CardEvent: table(MOST, cardEvent, ({ cardKey, id }) => [cardKey, id]),
  Media: table(
    FILES,
    z.object({
      name: name.refine((file) => !/[/\\\p{Cc}]/u.test(file) && mediaTypeOf(file), "It is not a picture or a sound"),
      sha256: z.hash("sha256"),
    }),
    (file) => [file.name],
  ),
};

export type TableName = keyof typeof RULES;
export type Row<Name extends TableName> = z.output<(typeof RULES)[Name]["schema"]>;

export const TABLES = RULES as { [Name in TableName]: TableRule<Row<Name>> };

/** Every release has written these, even when empty. */
export const REQUIRED_TABLES = Object.keys(RULES).filter((table) => table !== "EditTime" && table !== "Practice");

export const isMergedTable = (table: string): table is TableName => Object.hasOwn(TABLES, table);

export function mediaBytes({ bytes }: Record<string, unknown>): Uint8Array {
  const limit = DECK_FILE_LIMITS.mediaBytes;
  if (typeof bytes === "string" && bytes.length > Math.ceil(limit / 3) * 4)
    throw damaged(`a media file is larger than ${limit / 1e6} MB, the limit`);
  try {
    return fromBase64(bytes as string);
  } catch {
    throw damaged("a media file is not in base64");
  }
}
