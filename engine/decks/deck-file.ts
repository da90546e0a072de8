import type { CardState, Rating } from "../review/schedule";
import type { NoteContent } from "./note";

// The format-independent deck that every file reader returns and every writer accepts.

export type LogEntry =
  | {
      kind: "review";
      atMs: number;
      rating: Rating;
      durationMs: number;
      /** The card's state and interval after the review. */
      state: CardState;
      intervalMs: number;
    }
  | { kind: "reset"; atMs: number };

export interface FileSchedule {
  state: CardState;
  /** For a card in review, the start of a study day. */
  dueMs: number;
  /** Zero unless the card is in review. */
  intervalDays: number;
  /** Learning steps remaining, including the current one. Zero for a card in review. */
  stepsLeft: number;
  reviews: number;
  lapses: number;
  memory: { stability: number; difficulty: number } | null;
}

export interface FileCard {
  /** The template's index, or the cloze number minus one. */
  ordinal: number;
  /** Levels are joined by `::`. Null if the file names no deck. */
  deck: string | null;
  /** New cards are shown in this order. */
  position: number;
  /** Null for a new card. */
  schedule: FileSchedule | null;
  isSuspended: boolean;
  /** Null if the format has no schedules, so that importing it leaves an existing card unchanged. */
  modifiedMs: number | null;
  /** Oldest first. */
  log: LogEntry[];
}

export function newFileCard(ordinal: number, deck: string | null, position: number): FileCard {
  return { ordinal, deck, position, schedule: null, isSuspended: false, modifiedMs: null, log: [] };
}

export interface FileNote extends NoteContent {
  guid: string | null;
  tags: string[];
  modifiedMs: number | null;
  cards: FileCard[];
}

export interface MediaFile {
  name: string;
  /** Reads on demand, so that a large package is never in memory all at once. */
  read(): Promise<Uint8Array>;
}

export interface Skipped {
  where: string;
  reason: string;
}

/** Reports something that was imported, but perhaps not as its author meant. */
export interface ImportWarning {
  where: string;
  reason: string;
  /** The import option that overrides the guess. */
  option?: "separator" | "format" | "header" | "columns" | "extraLines";
}

export interface DeckFile {
  notes: FileNote[];
  media: MediaFile[];
  skipped: Skipped[];
}

/** The file cannot be imported. The message names the cause and the fix. */
export class DeckFileError extends Error {}

/** The file can be parsed in several ways. The page offers the choices, and the command names the flag to pass. */
export class AmbiguousFile extends DeckFileError {
  constructor(
    message: string,
    readonly option: "separator" | "encoding",
    /** Most likely first. `sample` is a line or two of the file, parsed with that value. */
    readonly choices: { value: string; label: string; sample: string }[],
  ) {
    super(message);
  }
}

const MB = 1_000_000;

export const DECK_FILE_LIMITS = {
  packageBytes: 2000 * MB,
  unpackedBytes: 4000 * MB,
  collectionBytes: 600 * MB,
  entries: 200_000,
  mediaBytes: 100 * MB,
  textBytes: 100 * MB,
  cards: 500_000,
  reviews: 5_000_000,
};
