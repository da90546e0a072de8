import { LOCAL_USER_ID } from "@/engine/accounts/viewer";
import type { Files } from "@/engine/platform";
import { RequestError } from "@/engine/request-error";
import { heading } from "@/prisma/store/backup/format";
import { linesOf, readVersion } from "@/prisma/store/backup/read";

const CLASSROOM =
  "This backup holds a classroom's accounts, and a site has only one learner. Nothing was changed. Sign in to the classroom, download your own data under Settings, and restore that file here.";

/** A site would hide the other people's work and password hashes, and pass them on in every backup that it made. */
export async function requireLoneBackup(files: Files, path: string): Promise<void> {
  await readVersion(
    files,
    path,
    SQLITE_MIGRATIONS.map(({ name }) => name),
  );
  let idColumn: number | undefined;
  for await (const line of linesOf(files, path)) {
    if (Array.isArray(line)) {
      if (idColumn !== undefined && line[idColumn] !== LOCAL_USER_ID) throw new RequestError(CLASSROOM);
    } else if (idColumn !== undefined) return;
    else {
      const { data } = heading.safeParse(line);
      if (data?.table === "User") idColumn = data.columns.indexOf("id");
    }
  }
}
