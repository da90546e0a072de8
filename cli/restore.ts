import { LOCAL_USER_ID } from "@/engine/accounts/viewer";
import { describeMerge, NOTHING_NEW } from "@/engine/merge/report";
import { plural } from "@/engine/plural";
import { deviceTimeZone } from "@/engine/review/settings";
import { restoreData } from "@/hosts/server/data";
import { nodePlatform } from "@/hosts/server/platform/platform";
import { performJob } from "@/operations/transfer/perform-job";
import { type DataOptions, throwCommandError, withStore } from "./arguments/data";
import { requireFile } from "./arguments/files";
import { CommandError, USAGE_ERROR } from "./command-error";

interface RestoreOptions extends DataOptions {
  merge?: boolean;
  from?: string;
  into?: string;
}

export async function restore(path: string, options: RestoreOptions): Promise<number> {
  requireFile(path);
  if (options.merge) return merge(path, options);
  if (options.from !== undefined || options.into !== undefined)
    throw new CommandError("--from and --into need --merge. Without it, a restore replaces everything.", USAGE_ERROR);
  const { rows, copy } = await restoreData(options.data, path).catch(throwCommandError);
  console.log(`Restored ${plural(rows, "row")}. What was there before is kept in ${copy}.`);
  return 0;
}

async function merge(path: string, { data, from, into }: RestoreOptions): Promise<number> {
  const report = await withStore({ data }, async (store) => {
    const isClassroom = await store.accounts.exist();
    if (isClassroom && into === undefined)
      throw new CommandError("This database has accounts. Say whose to add to, with --into USERNAME.", USAGE_ERROR);
    const userId = into === undefined ? LOCAL_USER_ID : (await store.accounts.findByUsername(into))?.id;
    if (!userId) throw new CommandError(`Nobody here has the username ${into}. Check --into and --data.`);
    const input = { userId, path, from, isClassroom, deviceZone: deviceTimeZone() };
    return performJob({ store, platform: nodePlatform }, "merge", input);
  });
  const lines = describeMerge(report);
  console.log(lines.length > 0 ? ["Merged:", ...lines].join("\n  ") : NOTHING_NEW);
  return 0;
}
