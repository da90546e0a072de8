import type { IncomingMessage } from "node:http";
import { json } from "node:stream/consumers";
import { parsed, requireAtMost } from "@/engine/input";
import { type Change, changeBatch } from "@/engine/progress/changes";
import { CHANGE_LIMITS } from "@/engine/progress/limits";
import { VERSION_LIMITS } from "@/engine/progress/versions";
import type { Store } from "@/prisma/store/store";

/** The one route that is not Next's: it is what learners send most, and it must not wait for a page to be rendered. */
export const CHANGES_ROUTE = "/api/changes";

/** Answers only once they are on disk. Without `wakeGrader`, nobody grades attempts again. */
export async function saveChanges(
  request: IncomingMessage,
  store: Store,
  userId: string,
  wakeGrader: (() => void) | null,
): Promise<{ stored: number; otherVersions?: Change[] }> {
  requireAtMost(request.headers["content-length"], CHANGE_LIMITS.requestBytes);
  const { changes } = parsed(changeBatch, await json(request).catch(() => null));
  const needsGrading = wakeGrader && changes.some(({ type }) => type === "attempt");
  if (needsGrading) await store.gradingQueue.requireRoom(userId);
  // The limit bounds the reply. A page finds any others when it is next loaded.
  const otherVersions = (await store.of(userId).save(changes)).slice(-VERSION_LIMITS.kept);
  if (needsGrading) wakeGrader();
  return { stored: changes.length, ...(otherVersions.length > 0 && { otherVersions }) };
}
