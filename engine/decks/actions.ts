import type { NoteVersion } from "./merge-edits";

export const CARD_FILTERS = ["due", "new", "learning", "review", "suspended", "buried", "leech", "deleted"] as const;

export const CARD_ORDERS = ["added", "due", "lapses", "difficulty"] as const;

export const SEARCH_CHARACTERS = 200;

export interface CardSearch {
  q: string;
  deck: string;
  tag: string;
  show?: (typeof CARD_FILTERS)[number];
  order: (typeof CARD_ORDERS)[number];
}

export interface NoteDraft extends NoteVersion {
  /** The page generates it, so that saving twice makes one note. */
  id: string;
  /** The version that was opened, or null for a new note. With it, no later change is overwritten. */
  base?: NoteVersion | null;
  /** Without `base`, a note that changed after this time is refused. Null replaces whatever is stored. */
  editedFromMs: number | null;
}

export type BulkAction =
  | { kind: "add" | "suspend" | "unsuspend" | "bury" | "unbury" | "reset" | "delete" | "restore" }
  | { kind: "move"; deck: string }
  | { kind: "tag" | "untag"; tags: string[] };

export interface DeletedDeck {
  id: string;
  name: string;
  /** The keys of the cards that moved to a sibling's deck, by that deck's id. */
  moved?: Record<string, string[]>;
}

/** What reverts a bulk action. */
export type Undo = { eventId: string; cardKey?: string } | { deletedMs: number; decks: DeletedDeck[] };
