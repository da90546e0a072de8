import { plural } from "@/engine/plural";
import { type DataOptions, withStore } from "./arguments/data";
import { requireWritable } from "./arguments/files";

export async function backup(path: string, options: DataOptions): Promise<number> {
  requireWritable(path);
  console.log(`Backed up ${plural(await withStore(options, (store) => store.backUp(path)), "row")} to ${path}.`);
  return 0;
}
