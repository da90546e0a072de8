import { nextTurn } from "@/engine/next-turn";

/** Yields to the event loop between batches, so that other work runs and libsql frees its statements. */
export async function* inBatches<Item>(items: readonly Item[], size = 500): AsyncGenerator<Item[]> {
  for (let start = 0; start < items.length; start += size) {
    if (start > 0) await nextTurn();
    yield items.slice(start, start + size);
  }
}

/** Well under the 32,766 parameters that a query can have on either database. */
export const MAX_LIST_PARAMETERS = 10_000;

/** Runs a query for a list of any length. */
export async function findInBatches<Row>(
  values: string[],
  find: (filter: { in: string[] }) => Promise<Row[]>,
): Promise<Row[]> {
  const found: Row[][] = [];
  for await (const batch of inBatches(values, MAX_LIST_PARAMETERS)) found.push(await find({ in: batch }));
  return found.flat();
}
