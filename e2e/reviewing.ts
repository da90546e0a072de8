import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { APIRequestContext } from "@playwright/test";
import type { Change } from "@/engine/progress/changes";
import { outcomesFor } from "@/engine/review/scheduler";
import { DEFAULT_SETTINGS } from "@/engine/review/settings";
import type { Driver } from "@/prisma/store/database/connection";

const SETTINGS = { ...DEFAULT_SETTINGS, timeZone: "UTC" };

/** A card's first review, as a page sends it. */
export function review(cardKey: string): Change & { id: string } {
  const atMs = Date.now();
  const { schedule } = outcomesFor(cardKey, null, atMs, SETTINGS).good;
  const action = {
    kind: "review",
    rating: "good",
    durationMs: 4000,
    day: Math.floor(atMs / 86_400_000),
    schedule,
  } as const;
  return { type: "card", id: randomUUID(), cardKey, atMs, action };
}

interface Reviewing {
  sent: Change[];
  acknowledged: string[];
  /** What the server said when it refused. */
  refusals: Set<string>;
  stop(): Promise<unknown>;
  sendAllAgain(sender: APIRequestContext): Promise<void>;
}

/** Each sender reviews one new card after another, whatever happens to the server. */
export function keepReviewing(senders: APIRequestContext[]): Reviewing {
  const sent = [] as Change[];
  const acknowledged = [] as string[];
  const refusals = new Set<string>();
  let isStopped = false;
  const running = senders.map(async (sender) => {
    while (!isStopped) {
      const change = review(`sample/${sent.length}`);
      sent.push(change);
      const answer = await sender
        .post("/api/changes", { data: { changes: [change] } })
        .then((response) => response.json())
        .catch(() => ({}));
      if (answer.error) refusals.add(answer.error);
      if (answer.stored) acknowledged.push(change.id);
      else await sleep(100);
    }
  });
  return {
    ...{ sent, acknowledged, refusals },
    stop() {
      isStopped = true;
      return Promise.all(running);
    },
    async sendAllAgain(sender) {
      for (let at = 0; at < sent.length; at += 100)
        await sender.post("/api/changes", { data: { changes: sent.slice(at, at + 100) }, failOnStatusCode: true });
    },
  };
}

/** The log's ids, and how many reviews each of its two caches counts. */
export async function storedReviews({ rows }: Driver): Promise<{ ids: unknown[]; counted: number[] }> {
  const [counted = []] = await rows(
    'SELECT (SELECT sum("reviews") FROM "Card"), (SELECT sum("newCards") FROM "StudyDay")',
  );
  return { ids: (await rows('SELECT "id" FROM "CardEvent"')).flat(), counted: counted.map(Number) };
}
