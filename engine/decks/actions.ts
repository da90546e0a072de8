import { z } from "zod";
import { name, text } from "../input";
import type { CardStatus, PlainAction } from "../review/log";
import { MAX_SEARCH_LENGTH } from "../review/sizes";
import type { Today } from "../review/study-day";
import { NOTE_LIMITS } from "./note";
import { deckName, tagList } from "./note-schema";

const FILTERS = ["due", "new", "learning", "review", "suspended", "buried", "leech", "deleted"] as const;

export const cardSearch = z.object({
  q: text(MAX_SEARCH_LENGTH, "The search").default(""),
  deck: text(500).default(""),
  tag: text(NOTE_LIMITS.tagCharacters).default(""),
  show: z.enum(FILTERS).optional().catch(undefined),
  order: z.enum(["added", "due", "lapses", "difficulty"]).catch("added"),
});
export type CardSearch = z.infer<typeof cardSearch>;

export const bulkAction = z.discriminatedUnion("kind", [
  z.object({ kind: z.enum(["add", "suspend", "unsuspend", "bury", "unbury", "reset", "delete", "restore"]) }),
  z.object({ kind: z.literal("move"), deck: deckName }),
  z.object({ kind: z.enum(["tag", "untag"]), tags: tagList.refine((list) => list.length > 0, "Name a tag.") }),
]);
export type BulkAction = z.infer<typeof bulkAction>;

const deletedDeck = z.object({
  id: z.string().regex(/^deck:[\w-]{1,40}$/),
  name: deckName,
  /** The keys of the cards that moved to a sibling's deck, by that deck's id. */
  moved: z.record(name, z.array(name)).optional(),
});
export type DeletedDeck = z.infer<typeof deletedDeck>;

/** What reverts a bulk action. */
export const undoRequest = z.union([
  z.object({ eventId: name, cardKey: name.optional() }),
  z.object({ deletedMs: z.number(), decks: z.array(deletedDeck) }),
]);
export type Undo = z.infer<typeof undoRequest>;

type ScheduleKind = Exclude<BulkAction["kind"], "move" | "tag" | "untag" | "delete" | "restore">;

export interface ScheduleAction {
  action: PlainAction;
  /** Whether the action would change a card. */
  changes(status: CardStatus): boolean;
}

export function scheduleAction(kind: ScheduleKind, { nowMs, endMs }: Today): ScheduleAction {
  switch (kind) {
    case "add":
      return { action: { kind }, changes: ({ isJoined }) => !isJoined };
    case "suspend":
    case "unsuspend":
      return { action: { kind }, changes: ({ isSuspended }) => isSuspended !== (kind === "suspend") };
    case "reset":
      return { action: { kind }, changes: ({ schedule }) => schedule !== null };
    case "bury":
      return { action: { kind, untilMs: endMs }, changes: ({ buriedUntilMs }) => buriedUntilMs < endMs };
    case "unbury":
      return { action: { kind: "bury", untilMs: 0 }, changes: ({ buriedUntilMs }) => buriedUntilMs > nowMs };
  }
}
