import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { LOCAL_USER_ID } from "@/engine/accounts/viewer";
import { MIGRATIONS } from "@/hosts/server/paths";
import { nodePlatform } from "@/hosts/server/platform/platform";
import { performJob } from "@/operations/transfer/perform-job";
import type { UserScope } from "@/prisma/store/database/connection";
import { mergeBackup } from "@/prisma/store/merge/merge";
import { Store } from "@/prisma/store/store";
import { writeCollection } from "./collection";
import { ms, report } from "./figures";

const CARDS = 20_000;

async function timeMerge(label: string, scope: UserScope, path: string): Promise<void> {
  let lockedMs = 0;
  const write: UserScope["write"] = async (work, isLong) => {
    const lockMs = performance.now();
    const result = await scope.write(work, isLong);
    lockedMs += performance.now() - lockMs;
    return result;
  };
  const startMs = performance.now();
  const { reviews, joinedNotes } = await mergeBackup({ ...scope, write }, nodePlatform, {
    path,
    isClassroom: false,
    deviceZone: "UTC",
  });
  const outcome = joinedNotes > 0 ? `${joinedNotes} notes joined` : `${reviews} reviews added`;
  report(label, `${ms(performance.now() - startMs)}, ${ms(lockedMs)} locked, ${outcome}`);
}

/**
 * A backup of 20,000 cards with ten reviews each, merged into an empty SQLite database, and then again. Then a text
 * file of 20,000 rows that two other databases have each imported.
 */
export async function measureMerge(scratch: string): Promise<void> {
  const backup = join(scratch, "merge.jsonl.gz");
  const withStores = async (name: string, work: (from: Store, into: Store) => Promise<void>): Promise<void> => {
    const open = (side: string): Promise<Store> =>
      Store.open({ dataFolder: join(scratch, `${name}-${side}`), migrationsFolder: MIGRATIONS });
    const from = await open("from");
    const into = await open("into");
    await work(from, into).finally(() => Promise.all([from.close(), into.close()]));
  };

  await withStores("merge", async (from, into) => {
    const path = join(scratch, "merge.apkg");
    await writeCollection(path, CARDS);
    await importInto(from, path);
    await from.backUp(backup);
    for (const label of ["Merging 20,000 cards", "  a second time"])
      await timeMerge(label, into.of(LOCAL_USER_ID).scope, backup);
  });

  await withStores("twins", async (from, into) => {
    const path = join(scratch, "merge.csv");
    writeFileSync(path, Array.from({ length: CARDS }, (_, row) => `question ${row},answer ${row}\n`).join(""));
    for (const store of [from, into]) await importInto(store, path);
    await from.backUp(backup);
    await timeMerge("  20,000 rows imported on both sides", into.of(LOCAL_USER_ID).scope, backup);
  });
}

async function importInto(store: Store, path: string): Promise<void> {
  const input = { userId: LOCAL_USER_ID, timeZone: "UTC", path, fileName: path, previewCards: null, courseKeys: [] };
  await performJob({ store, platform: nodePlatform }, "import", input);
}
