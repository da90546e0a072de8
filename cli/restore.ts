import { plural } from "@/engine/plural";
import { restoreData } from "@/hosts/server/data";
import { type DataOptions, throwCommandError } from "./arguments/data";
import { requireFile } from "./arguments/files";

export async function restore(path: string, { data }: DataOptions): Promise<number> {
  requireFile(path);
  const { rows, copy } = await restoreData(data, path).catch(throwCommandError);
  console.log(`Restored ${plural(rows, "row")}. What was there before is kept in ${copy}.`);
  return 0;
}
