import { AmbiguousFile, DeckFileError } from "../deck-file";
import { readTextDeck, type TextOptions } from "./read-text";

export const CARDS = [
  ["cat", "chat"],
  ["dog", "chien"],
];

export function read(file: string | Uint8Array, fileName = "cards.txt", options: Partial<TextOptions> = {}) {
  return readTextDeck(typeof file === "string" ? Buffer.from(file) : file, { fileName, ...options });
}

export const fieldsOf = (...args: Parameters<typeof read>) => read(...args).notes.map((note) => note.fields);

export function errorOf(...args: Parameters<typeof read>) {
  try {
    read(...args);
  } catch (error) {
    if (error instanceof DeckFileError) return error;
    throw error;
  }
  throw new Error("Expected the file to be rejected.");
}

export function ambiguityOf(...args: Parameters<typeof read>) {
  const error = errorOf(...args);
  if (error instanceof AmbiguousFile) return error;
  throw error;
}
