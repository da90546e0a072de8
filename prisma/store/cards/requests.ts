import { z } from "zod";
import { tidyDeckName, tidyTags } from "@/engine/decks/names";
import { NOTE_FORMATS, NOTE_LIMITS } from "@/engine/decks/note";
import { name, text } from "../input";

// What the pages may ask of notes, cards and decks.

export const deckName = text(NOTE_LIMITS.deckCharacters, "The deck's name")
  .transform(tidyDeckName)
  .refine(Boolean, "Give the deck a name.");

const tags = z
  .array(text(NOTE_LIMITS.tagCharacters, "A tag"))
  .max(NOTE_LIMITS.tags, `A note has at most ${NOTE_LIMITS.tags} tags. Remove some.`)
  .transform(tidyTags);

export const noteContent = z.object({
  typeId: name,
  format: z.enum(NOTE_FORMATS),
  fields: z
    .array(text(NOTE_LIMITS.characters, "The card"))
    .max(NOTE_LIMITS.fields)
    .refine(
      (fields) => fields.join("").length <= NOTE_LIMITS.characters,
      `The card is longer than ${NOTE_LIMITS.characters.toLocaleString("en")} characters, the limit. Make it shorter.`,
    ),
});

const noteVersion = noteContent.extend({ tags, deck: deckName });

export const noteDraft = noteVersion.extend({
  /** The page makes it, so that saving twice makes one note. */
  id: z.string().regex(/^[\w-]{1,64}$/),
  /** The version that was opened, or null for a new note. With it, nothing that was stored since is overwritten. */
  base: noteVersion.nullable().optional(),
  /** Without `base`, a note that changed after this time is refused. Null replaces whatever is there. */
  editedFromMs: z.number().nullable().default(null),
});
export type NoteDraft = z.infer<typeof noteDraft>;

const CARD_FILTERS = ["due", "new", "learning", "review", "suspended", "buried", "leech", "deleted"] as const;
const CARD_ORDERS = ["added", "due", "lapses", "difficulty"] as const;
export const SEARCH_CHARACTERS = 200;

export const cardSearch = z.object({
  q: text(SEARCH_CHARACTERS, "The search").default(""),
  deck: text(500).default(""),
  tag: text(NOTE_LIMITS.tagCharacters).default(""),
  show: z.enum(CARD_FILTERS).optional().catch(undefined),
  order: z.enum(CARD_ORDERS).catch("added"),
});
export type CardSearch = z.infer<typeof cardSearch>;

const bulkAction = z.discriminatedUnion("kind", [
  z.object({ kind: z.enum(["add", "suspend", "unsuspend", "bury", "unbury", "reset", "delete", "restore"]) }),
  z.object({ kind: z.literal("move"), deck: deckName }),
  z.object({ kind: z.enum(["tag", "untag"]), tags: tags.refine((list) => list.length > 0, "Name a tag.") }),
]);
export type BulkAction = z.infer<typeof bulkAction>;

export const bulkRequest = z.object({ cards: z.union([z.array(name).max(5000), cardSearch]), action: bulkAction });

const deletedDeck = z.object({
  id: z.string().regex(/^deck:[\w-]{1,40}$/),
  name: deckName,
  /** The keys of the cards that went to a sibling's deck, by that deck's id. */
  moved: z.record(name, z.array(name)).optional(),
});
export type DeletedDeck = z.infer<typeof deletedDeck>;

/** What takes a bulk action back. */
export const undoRequest = z.union([
  z.object({ eventId: name, cardKey: name.optional() }),
  z.object({
    deletedMs: z.number(),
    decks: z.array(deletedDeck),
  }),
]);
export type Undo = z.infer<typeof undoRequest>;

export const deckRequest = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("create"), name: deckName }),
  z.object({ kind: z.literal("rename"), id: name, name: deckName, from: deckName.optional() }),
  z.object({ kind: z.literal("delete"), id: name }),
  z.object({ kind: z.literal("join"), courseId: name }),
]);
