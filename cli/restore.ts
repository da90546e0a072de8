import { plural } from "@/engine/plural";
import { restoreOverDamaged } from "@/prisma/store/backup/rescue";
import { DAMAGED } from "@/prisma/store/failures";
import { type DataOptions, locationOf, refuse, withStore } from "./arguments/data";
import { requireFile } from "./arguments/files";

export async function restore(path: string, options: DataOptions): Promise<number> {
  requireFile(path);
  const { rows, copy } = await withStore(options, (store) => store.restore(path)).catch((error: Error) => {
    if (!error.message.includes(DAMAGED)) throw error;
    return restoreOverDamaged(locationOf(options), path).catch(refuse);
  });
  console.log(`Restored ${plural(rows, "row")}. What was there before is kept in ${copy}.`);
  return 0;
}
