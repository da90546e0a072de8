import { openData } from "@/hosts/server/data";
import { toJobFailure } from "@/operations/transfer/perform-job";
import { CommandError } from "../command-error";

export interface DataOptions {
  data?: string;
}

type Store = Awaited<ReturnType<typeof openData>>;

/** Rethrows a known error as one line for the user. */
export function throwCommandError(error: unknown): never {
  throw error instanceof CommandError ? error : new CommandError(toJobFailure(error).error);
}

export const openStore = ({ data }: DataOptions): Promise<Store> => openData(data).catch(throwCommandError);

export async function withStore<Result>(
  options: DataOptions,
  work: (store: Store) => Promise<Result>,
): Promise<Result> {
  const store = await openStore(options);
  return work(store)
    .catch(throwCommandError)
    .finally(() => store.close());
}
