import type { CardEvent } from "@/engine/review/log";
import { loadLogs } from "../cards/log";
import type { UserScope } from "../database/connection";
import { inPieces } from "../database/pieces";

/** The log of every card that has been reviewed, each passed through `digest` so that they are never all in memory. */
export async function digestLogs<Digest>(
  { db, userId }: UserScope,
  digest: (log: CardEvent[]) => Digest,
  onProgress: (share: number) => void,
): Promise<Digest[]> {
  const cards = await db.card.findMany({
    where: { userId, isRemoved: false, reviewedDay: { gt: 0 } },
    select: { key: true },
  });
  const digests: Digest[] = [];
  for await (const keys of inPieces(cards.map(({ key }) => key))) {
    for (const log of (await loadLogs(db, userId, keys)).values()) digests.push(digest(log));
    onProgress(digests.length / cards.length);
  }
  return digests;
}
