import { type BulkAction, type ScheduleAction, scheduleAction, type Undo } from "@/engine/decks/actions";
import { NOTE_LIMITS } from "@/engine/decks/note";
import { groupBy } from "@/engine/group";
import { tagPart } from "@/engine/merge/edit-times";
import { RequestError } from "@/engine/request-error";
import { courseOfCard } from "@/engine/review/card-keys";
import type { Today } from "@/engine/review/study-day";
import { findInBatches, inBatches } from "../database/batches";
import { putRows } from "../database/bulk";
import type { Transaction, UserScope } from "../database/connection";
import { recordEdits } from "../edit-times";
import { ensureDecks } from "./deck-rows";
import { Decks } from "./decks";
import { actOnCards, appendEvents, loadCards } from "./log";
import { moveCards } from "./note-edits";
import { setDeleted } from "./note-rows";

// Actions are stored in batches, so that they do not block reviews.

export interface BulkResult {
  /** How many cards changed, siblings included where the action is on notes. */
  cards: number;
  /** Selected cards that were already in the requested state. */
  unchanged: number;
  /** Selected cards that had been deleted in the meantime. */
  deleted: number;
  /** Selected course cards, which cannot be moved, tagged or deleted. */
  ofCourses: number;
  undo: Undo | null;
}

export async function applyBulkAction(
  scope: UserScope,
  selectedKeys: string[],
  action: BulkAction,
  today: Today,
): Promise<BulkResult> {
  const { kind } = action;
  const { nowMs } = today;
  const keys = kind === "delete" || kind === "restore" ? selectedKeys : await withoutDeleted(scope, selectedKeys);
  const deleted = selectedKeys.length - keys.length;
  const noteKeys = keys.filter((key) => !courseOfCard(key));
  const ofCourses = keys.length - noteKeys.length;
  switch (kind) {
    case "move": {
      const cards = await move(scope, noteKeys, action.deck);
      return { cards, unchanged: noteKeys.length - cards, deleted, ofCourses, undo: null };
    }
    case "tag":
    case "untag":
    case "delete":
    case "restore": {
      const { cards, selected } = await changeNotes(scope, noteKeys, action, nowMs);
      const undo = kind === "delete" && cards > 0 ? { deletedMs: nowMs, decks: [] } : null;
      return { cards, unchanged: noteKeys.length - selected, deleted, ofCourses, undo };
    }
    default: {
      const id = crypto.randomUUID();
      const cards = await changeSchedules(scope, keys, id, scheduleAction(kind, today), nowMs);
      return { cards, unchanged: keys.length - cards, deleted, ofCourses: 0, undo: cards > 0 ? { eventId: id } : null };
    }
  }
}

async function withoutDeleted({ db, userId }: UserScope, keys: string[]): Promise<string[]> {
  const rows = await findInBatches(keys, (key) =>
    db.card.findMany({ where: { userId, key, isRemoved: false }, select: { key: true } }),
  );
  const present = new Set(rows.map(({ key }) => key));
  return keys.filter((key) => present.has(key) || courseOfCard(key));
}

async function changeSchedules(
  { userId, write }: UserScope,
  keys: string[],
  id: string,
  { action, changes }: ScheduleAction,
  nowMs: number,
): Promise<number> {
  let count = 0;
  for await (const batch of inBatches(keys))
    count += await write(async (db) => {
      const loaded = await loadCards(db, userId, batch);
      const cards = [...loaded.values()].filter(({ status }) => changes(status));
      await actOnCards(db, userId, cards, { id, action, nowMs });
      return cards.length;
    });
  return count;
}

async function move({ userId, write }: UserScope, keys: string[], deck: string): Promise<number> {
  let count = 0;
  for await (const batch of inBatches(keys))
    count += await write(async (db) => {
      const deckId = (await ensureDecks(db, userId, [deck])).get(deck) ?? "";
      return moveCards(db, { userId, key: { in: batch }, deckId: { not: deckId } }, deckId);
    });
  return count;
}

/** A note changes with all of its cards. `selected` counts only those among `keys`. */
async function changeNotes(
  { db: reader, userId, write }: UserScope,
  keys: string[],
  action: BulkAction,
  nowMs: number,
): Promise<{ cards: number; selected: number }> {
  const isRestoring = action.kind === "restore";
  const found = await findInBatches(keys, (key) =>
    reader.card.findMany({ where: { userId, key }, select: { noteId: true } }),
  );
  const selectedByNote = groupBy(found, ({ noteId }) => noteId ?? "");
  if (action.kind === "tag")
    for await (const ids of inBatches([...selectedByNote.keys()]))
      await requireWithinTagLimit(reader, userId, ids, action.tags);

  const counts = { cards: 0, selected: 0 };
  for await (const batch of inBatches([...selectedByNote.keys()]))
    await write(async (db) => {
      const where = { userId, id: { in: batch }, deletedMs: isRestoring ? { not: null } : null };
      const ids = (await db.note.findMany({ where, select: { id: true } })).map(({ id }) => id);
      if (isRestoring) await setDeleted(db, userId, ids, null);
      const changed =
        action.kind === "tag" || action.kind === "untag" ? await changeTags(db, userId, ids, action, nowMs) : ids;
      counts.cards += await db.card.count({ where: { userId, noteId: { in: changed }, isRemoved: false } });
      for (const id of changed) counts.selected += selectedByNote.get(id)?.length ?? 0;
      if (action.kind === "delete") await setDeleted(db, userId, ids, nowMs);
    });
  return counts;
}

const folded = (tag: string): string => tag.toLowerCase();

/** For each note, the tags that it has among the `wanted`, in any letter case, and those that it lacks. */
async function matchTags(
  db: Transaction,
  userId: string,
  noteIds: string[],
  wanted: string[],
): Promise<{ noteId: string; count: number; present: string[]; missing: string[] }[]> {
  const byFolded = new Map(wanted.map((tag) => [folded(tag), tag]));
  const rows = await db.noteTag.findMany({ where: { userId, noteId: { in: noteIds } }, omit: { userId: true } });
  const byNote = groupBy(rows, ({ noteId }) => noteId);
  return noteIds.map((noteId) => {
    const names = (byNote.get(noteId) ?? []).map(({ name }) => name);
    const has = new Set(names.map(folded));
    const missing = [...byFolded.values()].filter((tag) => !has.has(folded(tag)));
    return { noteId, count: names.length, present: names.filter((name) => byFolded.has(folded(name))), missing };
  });
}

async function requireWithinTagLimit(
  db: Transaction,
  userId: string,
  noteIds: string[],
  tags: string[],
): Promise<void> {
  const notes = await matchTags(db, userId, noteIds, tags);
  if (notes.some(({ count, missing }) => missing.length > 0 && count + missing.length > NOTE_LIMITS.tags))
    throw new RequestError(
      `No card was tagged, because a note would have over ${NOTE_LIMITS.tags} tags. Remove some first.`,
    );
}

/** Returns the notes that changed. */
async function changeTags(
  db: Transaction,
  userId: string,
  noteIds: string[],
  { kind, tags }: Extract<BulkAction, { tags: string[] }>,
  nowMs: number,
): Promise<string[]> {
  const rows = (await matchTags(db, userId, noteIds, tags)).flatMap(({ noteId, present, missing }) =>
    (kind === "tag" ? missing : present).map((name) => ({ userId, noteId, name })),
  );
  const changed = [...new Set(rows.map(({ noteId }) => noteId))];
  if (kind === "tag") await putRows(db, "NoteTag", rows, ["userId", "noteId", "name"]);
  else
    for await (const names of inBatches([...new Set(rows.map(({ name }) => name))]))
      await db.noteTag.deleteMany({ where: { userId, noteId: { in: changed }, name: { in: names } } });
  await db.note.updateMany({ where: { userId, id: { in: changed } }, data: { modifiedMs: nowMs } });
  if (kind === "untag")
    await recordEdits(
      db,
      userId,
      rows.map(({ noteId, name }) => ({ subject: noteId, part: tagPart(name) })),
    );
  return changed;
}

export async function undoAction(scope: UserScope, undo: Undo, nowMs: number): Promise<void> {
  const { db, userId, write } = scope;
  if ("eventId" in undo) {
    const done = await db.cardEvent.findMany({
      where: { userId, id: undo.eventId, cardKey: undo.cardKey },
      select: { cardKey: true, atMs: true },
    });
    const events = done.map(({ cardKey, atMs }) => ({
      id: `undo:${undo.eventId}`,
      cardKey,
      atMs: Math.max(nowMs, atMs + 1),
      kind: "undo" as const,
      targetId: undo.eventId,
    }));
    for await (const batch of inBatches(events)) await write((transaction) => appendEvents(transaction, userId, batch));
    return;
  }
  await new Decks(scope).restore(undo.decks);
  const notes = await db.note.findMany({ where: { userId, deletedMs: undo.deletedMs }, select: { id: true } });
  for await (const batch of inBatches(notes.map(({ id }) => id)))
    await write((transaction) => setDeleted(transaction, userId, batch, null));
}
