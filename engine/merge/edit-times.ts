import { sha256Hex } from "../hash";

/**
 * Notes, decks and settings are edited in place, so two copies of one do not say which is newer. Each edit therefore
 * leaves the time at which it replaced or removed a part. A merge keeps the later time for every part, and a time is
 * always set past the one before it, so an edit outranks everything that its side had seen, whatever the clocks say.
 */
export type EditTimes = ReadonlyMap<string, number>;

export const NO_EDITS: EditTimes = new Map();

// The subject of a note is its id. These are the other subjects.

/** Its parts are the settings' names. */
export const SETTINGS = ":settings";
/** Its parts are the note types' ids. */
export const TYPES = ":types";
export const DECK_PREFIX = ":deck:";

/** Two whole names would not fit into an entry of a PostgreSQL index. */
const shortHash = (text: string): string => sha256Hex(text).slice(0, 24);

/** A deck is known by its name, since each side makes its own id. */
export const deckSubject = (name: string): string => DECK_PREFIX + shortHash(name);

/** A note was deleted or restored, or a deck's name went out of use. */
export const DELETION = "deletion";
/** The deck was given this name. */
export const renamePart = deckSubject;
export const TEXT_PREFIX = "text:";
/** The note stopped having this text. */
export const textPart = (text: string): string => TEXT_PREFIX + shortHash(text);
export const GUID_PREFIX = "guid:";
/** The note had this guid until it was joined with a twin. Backups and exported files may still name it so. */
export const guidPart = (guid: string): string => GUID_PREFIX + guid;
/** The note lost this tag. */
export const tagPart = (tag: string): string => `tag:${tag}`;
/** This card of the note was moved. */
export const movePart = (ordinal: number): string => `move:${ordinal}`;

export const timeOf = (times: EditTimes | undefined, part: string): number => times?.get(part) ?? 0;

/** Whether something that only `holder` has is still wanted. With equal times, it was added after its last removal. */
export const survives = (part: string, holder: EditTimes | undefined, other: EditTimes | undefined): boolean =>
  timeOf(holder, part) >= timeOf(other, part);

export function latestTimes(a: EditTimes = NO_EDITS, b: EditTimes = NO_EDITS): Map<string, number> {
  const latest = new Map(a);
  for (const [part, atMs] of b) latest.set(part, Math.max(atMs, timeOf(a, part)));
  return latest;
}

/** Whether `a` comes after `b`, comparing item by item. Both sides of a merge must choose alike, so ties matter. */
export function outranks(a: (number | string)[], b: (number | string)[]): boolean {
  const index = a.findIndex((item, at) => item !== b[at]);
  return (a[index] ?? 0) > (b[index] ?? 0);
}
