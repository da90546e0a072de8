import type { CardState, Rating } from "../review/schedule";
import type { NoteContent } from "./note";
import type { ReadingOptions } from "./text/options";

// What every reader of a file gives, and every writer takes.

export type LogEntry =
  | {
      kind: "review";
      atMs: number;
      rating: Rating;
      durationMs: number;
      /** Where the review left the card, and for how long. */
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
  /** How many learning steps lie ahead, the present one included. Zero for a card in review. */
  stepsLeft: number;
  reviews: number;
  lapses: number;
  memory: { stability: number; difficulty: number } | null;
}

export interface FileCard {
  /** The template's position, or the cloze number less one. */
  ordinal: number;
  /** Levels are joined by `::`. Null where the file names none. */
  deck: string | null;
  /** New cards are shown in this order. */
  position: number;
  /** Null for a new card. */
  schedule: FileSchedule | null;
  isSuspended: boolean;
  /** Null where the format holds no schedules, so that importing it leaves a known card as it is. */
  modifiedMs: number | null;
  /** Oldest first. */
  log: LogEntry[];
}

export interface FileNote extends NoteContent {
  guid: string | null;
  tags: string[];
  modifiedMs: number | null;
  cards: FileCard[];
}

export interface MediaFile {
  name: string;
  /** One at a time, so that a large package is never in memory whole. */
  read(): Promise<Uint8Array>;
}

export interface Skipped {
  where: string;
  reason: string;
}

/** About something that was taken, but perhaps not as it was meant. */
export interface ImportWarning {
  where: string;
  reason: string;
  /** The option that settles it. */
  option?: keyof ReadingOptions;
}

export interface DeckFile {
  notes: FileNote[];
  media: MediaFile[];
  skipped: Skipped[];
}

/** The options that a file may be refused for lack of. */
export type TextOption = "separator" | "encoding";

/** The file cannot be taken. The message names the cause and the fix. */
export class DeckFileError extends Error {}

/** The file can be read in more than one way. The message names the cause; the page asks, and the command names the flag. */
export class AmbiguousFile extends DeckFileError {
  constructor(
    message: string,
    readonly option: TextOption,
    /** The likeliest first. `sample` is a line or two of the file as that value would read it. */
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
