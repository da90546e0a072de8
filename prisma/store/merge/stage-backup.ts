import { z } from "zod";
import { normalizeUsername } from "@/engine/accounts/credentials";
import { fromBase64 } from "@/engine/bytes";
import { builtInType, NOTE_LIMITS } from "@/engine/decks/note";
import { sha256HexAsync } from "@/engine/hash";
import { MERGE_LIMITS } from "@/engine/merge/report";
import type { Files } from "@/engine/platform";
import { RequestError } from "@/engine/request-error";
import { BACKUP_LIMITS, ending, heading } from "../backup/format";
import { CUT_SHORT, damaged, linesOf } from "../backup/read";
import { isMergedTable, type Row, TABLES, type TableName } from "./rows";
import type { Staging } from "./staging";

const user = z.object({ id: z.string(), username: z.string().nullable() });

/** A removed card stays for its history, so edits can leave a note with more of those. */
const PER_NOTE = { tags: NOTE_LIMITS.tags, cards: NOTE_LIMITS.cards, removed: 4 * NOTE_LIMITS.cards };

const SEVERAL_USERS =
  "This backup holds several people's data. Use the file that one of them downloads under Settings, " +
  "or choose one with eigenclass restore --merge --from USERNAME.";

/** Reads one user's rows into `staging`, and checks all of them. `from` is the username, in a backup of several. */
export async function stageBackup(
  files: Files,
  path: string,
  from: string | undefined,
  staging: Staging,
): Promise<void> {
  const checker = new RowChecker(staging);
  let table: z.infer<typeof heading> | undefined;
  let userId: string | undefined;
  let rows = 0;
  let statedRows = -1;
  // Only the command can name a user, and a whole classroom's backup is larger than one learner's.
  const { unpackedBytes } = from === undefined ? MERGE_LIMITS : BACKUP_LIMITS;
  for await (const line of linesOf(files, path, unpackedBytes)) {
    if (!Array.isArray(line)) {
      table = heading.safeParse(line).data;
      statedRows = ending.safeParse(line).data?.rows ?? -1;
      continue;
    }
    if (line.length !== table?.columns.length) throw damaged("a row does not fit its table");
    rows++;
    const row = Object.fromEntries(table.columns.map((column, index) => [column, line[index]]));
    if (table.table === "User") {
      const { data } = user.safeParse(row);
      if (!data) throw damaged("a user has no id");
      if (from === undefined && userId !== undefined) throw new RequestError(SEVERAL_USERS);
      if (from === undefined || data.username === normalizeUsername(from)) userId = data.id;
    } else if (isMergedTable(table.table)) {
      if (userId !== undefined && row.userId === userId) await checker.add(table.table, row);
      else if (from === undefined) throw damaged("a row belongs to nobody");
    }
  }
  if (statedRows !== rows) throw damaged(CUT_SHORT);
  checker.finish();
  if (userId === undefined && from !== undefined)
    throw new RequestError(`Nobody in this backup has the username ${from}. A backup of one person needs no --from.`);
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

  async add<Name extends TableName>(table: Name, input: unknown): Promise<void> {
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
    if (!((await this.checks[table]?.(result.data)) ?? true)) throw invalid("it does not agree with the rest");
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

  private readonly checks: { [Name in TableName]?: (row: Row<Name>) => boolean | Promise<boolean> } = {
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
    Media: async ({ bytes, sha256 }) =>
      Promise.resolve(bytes)
        .then(fromBase64)
        .then(sha256HexAsync)
        .then(
          (hash) => hash === sha256,
          () => false,
        ),
  };

  private hasRoom(noteId: string, kind: keyof typeof PER_NOTE): boolean {
    const counts = this.counts.get(noteId);
    return counts !== undefined && ++counts[kind] <= PER_NOTE[kind];
  }
}
