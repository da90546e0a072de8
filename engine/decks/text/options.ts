import type { NoteFormat } from "../note";

export const HEADER_CHOICES = ["yes", "no"] as const;
/** What a line with no separator is: more of the back above it, the start of the front below it, or no card's. */
export const EXTRA_LINES_CHOICES = ["back", "front", "skip"] as const;
export type ExtraLines = (typeof EXTRA_LINES_CHOICES)[number];

/** What a person can tell the reader of a text file. Whatever is not given is detected. */
export interface ReadingOptions {
  separator?: string | undefined;
  encoding?: string | undefined;
  format?: NoteFormat | undefined;
  /** Whether the first row names the columns. */
  header?: (typeof HEADER_CHOICES)[number] | undefined;
  /** The numbers of the front's column, the back's, and any further ones to keep, such as `2,3`. */
  columns?: string | undefined;
  extraLines?: ExtraLines | undefined;
}

/** How a file was read, in values that the options take. */
export interface Reading {
  separator: string;
  encoding: string;
  headerLine: number | null;
  /** Other than `text` if any note is. */
  format: NoteFormat;
  /** Null if the file has no such lines. */
  extraLines: ExtraLines | null;
}
