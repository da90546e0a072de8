import { DeckFileError } from "../deck-file";
import { ZipError } from "./zip";

export function damaged(part: string, cause?: unknown): DeckFileError {
  return new DeckFileError(`The package is damaged: ${part} cannot be read. Download or export it again.`, { cause });
}

/** `what` ends in the limit: "it holds more than 500,000 cards". */
export function overLimit(what: string): DeckFileError {
  return new DeckFileError(`The package is too large: ${what}, which is the limit. Export one deck at a time.`);
}

export function asDeckFileError(error: unknown): unknown {
  return error instanceof ZipError ? new DeckFileError(error.message, { cause: error }) : error;
}
