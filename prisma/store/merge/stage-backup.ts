import { builtInType, NOTE_LIMITS } from "@/engine/decks/note";
import { sha256HexAsync } from "@/engine/hash";
import { RequestError } from "@/engine/request-error";
import { damaged } from "../backup/read";
import { mediaBytes, type Row, TABLES, type TableName } from "./rows";
import type { Staging } from "./staging";

import type { UserRows } from "./user-rows";

/** A removed card stays for its history, so edits can leave a note with more of those. */
const PER_NOTE = { tags: NOTE_LIMITS.tags, cards: NOTE_LIMITS.cards, removed: 4 * NOTE_LIMITS.cards };

export async function stageBackup(rows: UserRows, staging: Staging): Promise<void> {
  const checker = new RowChecker(staging);
  for await (const { table, row } of rows) {
    checker.add(table, row);
    if (table === "Media") await requireIntact(row);
  }
  checker.finish();
}

/** A file's bytes are not staged, since a browser keeps its scratch files in memory. */
async function requireIntact(row: Record<string, unknown>): Promise<void> {
  if ((await sha256HexAsync(mediaBytes(row))) !== row.sha256) throw damaged("a media file does not match its checksum");
}

/** Checks each row, and what it refers to. A backup lists parents first. */
class RowChecker {
  private readonly typeIds = new Set<string>();
  private readonly usedTypeIds = new Set<string>();
  private readonly guids = new Set<string>();
  private readonly cardKeys = new Set<string>();
  /** By note id. */
  private readonly counts = new Map<string, typeof PER_NOTE>();

  constructor(private readonly staging: Staging) {}

  add<Name extends TableName>(table: Name, input: unknown): void {
    const { schema, maxRows } = TABLES[table];
    const number = this.staging.count(table) + 1;
    if (number > maxRows)
      throw new RequestError(
        `This backup has more than ${maxRows.toLocaleString("en")} rows in ${table}, the limit for a merge. Restore it instead.`,
      );
    const invalid = (cause: string): RequestError => damaged(`row ${number} of ${table}: ${cause}`);
    const result = schema.safeParse(input);
    if (!result.success) {
      const { path = [], message = "" } = result.error.issues[0] ?? {};
      throw invalid([...path.slice(0, 1), message.replace(/\.( .*)?$/, "")].join(": "));
    }
    if (!(this.checks[table]?.(result.data) ?? true)) throw invalid("it does not agree with the rest");
    try {
      this.staging.add(table, result.data);
    } catch (error) {
      throw /constraint/i.test(String(error)) ? invalid("it repeats an earlier row") : error;
    }
  }

  /** Notes come before their types. */
  finish(): void {
    if ([...this.usedTypeIds].some((id) => !this.typeIds.has(id) && !builtInType(id)))
      throw damaged("a note's type is missing");
  }

  private readonly checks: { [Name in TableName]?: (row: Row<Name>) => boolean } = {
    NoteType: ({ id }) => Boolean(this.typeIds.add(id)),
    Note: ({ id, guid, typeId }) => {
      if (this.guids.has(guid)) return false;
      this.guids.add(guid);
      this.counts.set(id, { tags: 0, cards: 0, removed: 0 });
      this.usedTypeIds.add(typeId);
      return true;
    },
    NoteTag: ({ noteId }) => this.hasRoom(noteId, "tags"),
    Card: ({ key, noteId, isRemoved }) => {
      this.cardKeys.add(key);
      return noteId === null || this.hasRoom(noteId, isRemoved ? "removed" : "cards");
    },
    CardEvent: ({ cardKey }) => this.cardKeys.has(cardKey),
  };

  private hasRoom(noteId: string, kind: keyof typeof PER_NOTE): boolean {
    const counts = this.counts.get(noteId);
    return counts !== undefined && ++counts[kind] <= PER_NOTE[kind];
  }
}
