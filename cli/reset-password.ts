import { createRecoveryLink } from "@/operations/accounts/recovery";
import { type DataOptions, withStore } from "./arguments/data";

export async function resetPassword(username: string | undefined, options: DataOptions): Promise<number> {
  const { purpose, path } = await withStore(options, (store) => createRecoveryLink(store, username));
  console.log(`${purpose}, open this path on your server. It works once.\n${path}`);
  return 0;
}
