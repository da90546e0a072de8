import { z } from "zod";

/** Early enough in 9999 that every time zone agrees on the year. */
export const MAX_TIME_MS = Date.UTC(9999, 11, 29);
export const MAX_INTERVAL_DAYS = 36_500;
/** Anki holds positions and counts in 32 bits. */
export const MAX_COUNT = 2 ** 31 - 1;
export const FIELD_SEPARATOR = "\x1f";

export const clamp = (value: number, min: number, max: number): number => Math.min(Math.max(value, min), max);

/** Anki counts seconds, but some tools write milliseconds in their place. */
export function instantOf(seconds: number): number {
  return clamp(seconds * 1000 > MAX_TIME_MS ? seconds : seconds * 1000, 0, MAX_TIME_MS);
}

/** Text that any database can store. */
export const storable = (text: string): string => text.replaceAll("\0", "").toWellFormed();

export const looseText = z.string().transform(storable).catch("");
