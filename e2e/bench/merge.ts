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
  const { reviews } = await mergeBackup({ ...scope, write }, nodePlatform, {
    path,
    isClassroom: false,
    deviceZone: "UTC",
  });
  report(label, `${ms(performance.now() - startMs)}, ${ms(lockedMs)} locked, ${reviews} reviews added`);
}

/** A backup of 20,000 cards with ten reviews each, merged into an empty SQLite database, and then again. */
export async function measureMerge(scratch: string): Promise<void> {
  const open = (name: string): Promise<Store> =>
    Store.open({ dataFolder: join(scratch, name), migrationsFolder: MIGRATIONS });
  const store = await open("merge-from");
  const target = await open("merge-into");
  try {
    const path = join(scratch, "merge.apkg");
    await writeCollection(path, CARDS);
    const input = { userId: LOCAL_USER_ID, timeZone: "UTC", path, fileName: path, previewCards: null, courseKeys: [] };
    await performJob({ store, platform: nodePlatform }, "import", input);
    const backup = join(scratch, "merge.jsonl.gz");
    await store.backUp(backup);
    for (const label of ["Merging 20,000 cards", "  a second time"])
      await timeMerge(label, target.of(LOCAL_USER_ID).scope, backup);
  } finally {
    await Promise.all([store.close(), target.close()]);
  }
}
