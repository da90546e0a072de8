import type { CardEvent } from "@/engine/review/log";
import { loadLogs } from "../cards/log";
import { inBatches } from "../database/batches";
import type { UserScope } from "../database/connection";

/** The log of every card that has been reviewed, each passed through `map` so that they are never all in memory. */
export async function mapLogs<Result>(
  { db, userId }: UserScope,
  map: (log: CardEvent[]) => Result,
  onProgress: (share: number) => void,
): Promise<Result[]> {
  const cards = await db.card.findMany({
    where: { userId, isRemoved: false, reviewedDay: { gt: 0 } },
    select: { key: true },
  });
  const results: Result[] = [];
  for await (const keys of inBatches(cards.map(({ key }) => key))) {
    for (const log of (await loadLogs(db, userId, keys)).values()) results.push(map(log));
    onProgress(results.length / cards.length);
  }
  return results;
}
