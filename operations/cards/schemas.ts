import { z } from "zod";
import { CARD_FILTERS, CARD_ORDERS, SEARCH_CHARACTERS } from "@/engine/decks/actions";
import { NOTE_LIMITS } from "@/engine/decks/note";
import { deckName, tagList } from "@/engine/decks/note-schema";
import { name, text } from "@/engine/input";

export const cardSearch = z.object({
  q: text(SEARCH_CHARACTERS, "The search").default(""),
  deck: text(500).default(""),
  tag: text(NOTE_LIMITS.tagCharacters).default(""),
  show: z.enum(CARD_FILTERS).optional().catch(undefined),
  order: z.enum(CARD_ORDERS).catch("added"),
});

const bulkAction = z.discriminatedUnion("kind", [
  z.object({ kind: z.enum(["add", "suspend", "unsuspend", "bury", "unbury", "reset", "delete", "restore"]) }),
  z.object({ kind: z.literal("move"), deck: deckName }),
  z.object({ kind: z.enum(["tag", "untag"]), tags: tagList.refine((list) => list.length > 0, "Name a tag.") }),
]);

export const bulkRequest = z.object({ cards: z.union([z.array(name).max(5000), cardSearch]), action: bulkAction });

const deletedDeck = z.object({
  id: z.string().regex(/^deck:[\w-]{1,40}$/),
  name: deckName,
  moved: z.record(name, z.array(name)).optional(),
});

export const undoRequest = z.union([
  z.object({ eventId: name, cardKey: name.optional() }),
  z.object({
    deletedMs: z.number(),
    decks: z.array(deletedDeck),
  }),
]);

export const deckRequest = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("create"), name: deckName }),
  z.object({ kind: z.literal("rename"), id: name, name: deckName, from: deckName.optional() }),
  z.object({ kind: z.literal("delete"), id: name }),
  z.object({ kind: z.literal("join"), courseId: name }),
]);
