import { DeckFileError } from "../deck-file";

/** Pseudo-separators that select a layout. They cannot collide with a real one, which never contains a line end. */
export const LABELS = "\nlabels";
export const HEADINGS = "\nheadings";

const NAMED = new Map([
  ["tab", "\t"],
  ["comma", ","],
  ["semicolon", ";"],
  ["pipe", "|"],
  ["colon", ":"],
  ["space", " "],
  ["newline", "\n"],
  ["labels", LABELS],
  ["headings", HEADINGS],
]);

/** Accepts a name, `\t`, or the separator itself. */
export function parseSeparator(value: string): string {
  const named = NAMED.get(value.trim().toLowerCase());
  if (named) return named;
  const separator = value.replaceAll("\\t", "\t").replace(/^\\n$/, "\n");
  if (separator === "\n" || /^[^\r\n]{1,100}$/.test(separator)) return separator;
  throw new DeckFileError(
    `A separator has 1 to 100 characters, on one line, or is one of these names: ${[...NAMED.keys()].join(", ")}.`,
  );
}

/** The inverse of `parseSeparator`. */
export function separatorName(separator: string): string {
  return [...NAMED].find(([, character]) => character === separator)?.[0] ?? separator;
}
