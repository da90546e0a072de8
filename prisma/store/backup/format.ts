import { z } from "zod";
import { fromBase64, toBase64 } from "@/engine/bytes";
import type { Column } from "../database/connection";

// A backup is gzipped JSON, one value a line: the header, then each table's heading and rows, then the ending.

export const BACKUP_EXTENSION = ".jsonl.gz";

export const BACKUP_LIMITS = { bytes: 20_000_000_000, unpackedBytes: 100_000_000_000, lineBytes: 200_000_000 };

export const header = z.object({
  eigenclass: z.literal("backup"),
  version: z.int(),
  /** The last migration, which fixes the tables and their columns. */
  migration: z.string(),
  madeAt: z.string(),
});

export const heading = z.object({ table: z.string(), columns: z.array(z.string()) });
export const ending = z.object({ rows: z.int() });

export function toJson(value: unknown, { kind }: Column): unknown {
  if (value === null || kind === "plain") return value;
  if (kind === "boolean") return Boolean(value);
  if (kind === "bytes") return toBase64(new Uint8Array(value as ArrayBuffer | Uint8Array));
  // SQLite's own timestamps are in UTC, and do not say so.
  const instant = typeof value === "string" ? value.replace(/^(\S+) (\S+)$/, "$1T$2Z") : (value as Date | number);
  return new Date(instant).toISOString();
}

export function fromJson(value: unknown, { kind }: Column): unknown {
  if (typeof value === "object" && value !== null) throw new Error("a value is not plain");
  if (value === null) return null;
  if (kind === "bytes") return fromBase64(String(value));
  return kind === "instant" ? new Date(String(value)) : value;
}
