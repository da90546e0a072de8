import { nextTurn } from "@/engine/next-turn";

/** Lets other work, and the freeing of statements, happen between the pieces. */
export async function* inPieces<Item>(items: readonly Item[], size = 500): AsyncGenerator<Item[]> {
  for (let start = 0; start < items.length; start += size) {
    if (start > 0) await nextTurn();
    yield items.slice(start, start + size);
  }
}
