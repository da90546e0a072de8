import type { ExerciseEvent, History } from "@/engine/practice/history";
import type { Change } from "@/engine/progress/changes";
import { loadLogs } from "./cards/log";
import type { Database, Transaction } from "./database/connection";

export async function savePractice(
  db: Transaction,
  userId: string,
  { id, courseId, exerciseId, result, atMs }: Extract<Change, { type: "practice" }>,
): Promise<void> {
  await db.practice.upsert({
    where: { userId_id: { userId, id } },
    create: { userId, id, courseId, exerciseId, result, at: new Date(atMs) },
    update: {},
  });
}

export async function loadHistory(db: Database, userId: string): Promise<History> {
  const where = { userId };
  const columns = { id: true, courseId: true, exerciseId: true, at: true } as const;
  const asEvents = <Type extends ExerciseEvent["type"], Row extends { at: Date }>(type: Type, rows: Row[]) =>
    rows.map(({ at, ...row }) => ({ ...row, type, atMs: at.getTime() }));
  const cards = await db.card.findMany({
    where: { userId, noteId: null, state: { not: null } },
    select: { key: true, lapses: true },
  });
  const lapsed = cards.flatMap(({ key, lapses }) => (lapses > 0 ? key : []));
  return {
    events: [
      ...asEvents("attempt", await db.attempt.findMany({ where, select: { ...columns, passed: true } })),
      ...asEvents("help", await db.help.findMany({ where, select: { ...columns, kind: true, number: true } })),
      ...asEvents("restart", await db.restart.findMany({ where, select: columns })),
      ...asEvents("practice", await db.practice.findMany({ where, select: { ...columns, result: true } })),
    ],
    reviewed: cards.map(({ key }) => key),
    cardEvents: [...(await loadLogs(db, userId, lapsed)).values()].flat(),
  };
}
