import type { NoteFormat } from "../note";

export const HEADER_CHOICES = ["yes", "no"] as const;
/** A line with no separator is appended to the back above, prepended to the front below, or skipped. */
export const EXTRA_LINES_CHOICES = ["back", "front", "skip"] as const;
export type ExtraLines = (typeof EXTRA_LINES_CHOICES)[number];

/** The user's options for importing a text file. Any that is omitted is detected. */
export interface ParseOptions {
  separator?: string;
  encoding?: string;
  format?: NoteFormat;
  /** Whether the first row names the columns. */
  header?: (typeof HEADER_CHOICES)[number];
  /** The column numbers of the front, the back and any extra fields to keep, such as `2,3`. */
  columns?: string;
  extraLines?: ExtraLines;
}

/** The settings that an import used, as values that the options accept. */
export interface ParseSettings {
  separator: string;
  encoding: string;
  headerLine: number | null;
  /** The format of the first note that is not `text`, if there is one. */
  format: NoteFormat;
  /** Null if the file has no lines without a separator. */
  extraLines: ExtraLines | null;
}
