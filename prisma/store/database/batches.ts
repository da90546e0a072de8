import { nextTurn } from "@/engine/next-turn";

/** Yields to the event loop between batches, so that other work runs and libsql frees its statements. */
export async function* inBatches<Item>(items: readonly Item[], size = 500): AsyncGenerator<Item[]> {
  for (let start = 0; start < items.length; start += size) {
    if (start > 0) await nextTurn();
    yield items.slice(start, start + size);
  }
}
