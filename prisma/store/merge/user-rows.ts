import { z } from "zod";
import { normalizeUsername } from "@/engine/accounts/credentials";
import { MERGE_LIMITS } from "@/engine/merge/report";
import type { Files } from "@/engine/platform";
import { RequestError } from "@/engine/request-error";
import { BACKUP_LIMITS, ending, heading } from "../backup/format";
import { CUT_SHORT, damaged, linesOf } from "../backup/read";
import { isMergedTable, REQUIRED_TABLES, type TableName } from "./rows";

const user = z.object({ id: z.string(), username: z.string().nullable() });

const SEVERAL_USERS =
  "This backup holds several people's data. Use the file that one of them downloads under Settings, " +
  "or choose one with eigenclass restore --merge --from USERNAME.";

export type UserRows = AsyncIterable<{ table: TableName; row: Record<string, unknown> }>;

/** One user's rows of a backup, unchecked. `from` is the username, in a backup of several. */
export async function* readUserRows(files: Files, path: string, from: string | undefined): UserRows {
  let table: z.infer<typeof heading> | undefined;
  let userId: string | undefined;
  const userIds = new Set<unknown>();
  const missingTables = new Set(REQUIRED_TABLES);
  let rows = 0;
  let statedRows = -1;
  // Only the command can name a user, and a whole classroom's backup is larger than one learner's.
  const { unpackedBytes } = from === undefined ? MERGE_LIMITS : BACKUP_LIMITS;
  for await (const line of linesOf(files, path, unpackedBytes)) {
    if (!Array.isArray(line)) {
      table = heading.safeParse(line).data;
      if (table) missingTables.delete(table.table);
      statedRows = ending.safeParse(line).data?.rows ?? -1;
      continue;
    }
    if (!table) throw damaged("a table's heading is missing");
    if (line.length !== table.columns.length) throw damaged(`a row of ${table.table} does not fit its columns`);
    rows++;
    const row = Object.fromEntries(table.columns.map((column, index) => [column, line[index]]));
    if (table.table === "User") {
      const { data } = user.safeParse(row);
      if (!data) throw damaged("a user has no id");
      userIds.add(data.id);
      if (from === undefined && userId !== undefined) throw new RequestError(SEVERAL_USERS);
      if (from === undefined || data.username === normalizeUsername(from)) userId = data.id;
    } else if (isMergedTable(table.table)) {
      if (userId !== undefined && row.userId === userId) yield { table: table.table, row };
      else if (!userIds.has(row.userId)) throw damaged(`a row of ${table.table} belongs to nobody`);
    }
  }
  if (statedRows !== rows) throw damaged(CUT_SHORT);
  // Other tables are ignored, so one under a wrong name would be left out without notice.
  const [missing] = missingTables;
  if (missing) throw damaged(`its table ${missing} is missing`);
  if (userId === undefined && from !== undefined)
    throw new RequestError(`Nobody in this backup has the username ${from}. A backup of one person needs no --from.`);
}
