import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { NOTHING_MERGED } from "@/engine/merge/report";
import { replay } from "@/engine/review/log";
import { todayAt } from "@/engine/review/study-day";
import { addLog } from "@/engine/review/tally";
import { nodePlatform } from "@/hosts/server/platform/platform";
import { importFile } from "@/operations/transfer/import-job";
import { openStore, scratchFolder, UTC } from "../../testing";
import { applyBulkAction } from "../cards/bulk-actions";
import { loadLogs } from "../cards/log";
import { toStoredCard } from "../cards/rows";
import { mergeBackup } from "./merge";

/** One place where a learner keeps their data. */
export async function openDevice(store?, userId = "local") {
  store ??= await openStore();
  const learner = store.of(userId);
  const { scope } = learner;
  const folder = scratchFolder();
  const device = {
    store,
    learner,
    db: scope.db,
    async backUp() {
      const path = join(folder, crypto.randomUUID());
      await store.backUp(path, userId);
      return path;
    },
    merge: (path, options = {}) =>
      mergeBackup(scope, nodePlatform, { path, isClassroom: false, deviceZone: "UTC", ...options }),
    /** Merges another device's backup, and returns the counts that are not zero. */
    async pull(other) {
      const report = await device.merge(await other.backUp());
      return Object.fromEntries(Object.entries(report).filter(([, count]) => count > 0));
    },
    act: (keys, action, nowMs = Date.now()) => applyBulkAction(scope, keys, action, todayAt(nowMs, UTC)),
    importPackage: (path, fileName = "deck.apkg") =>
      importFile(
        { learner, platform: nodePlatform, onProgress() {} },
        { path, fileName, timeZone: "UTC", previewCards: null, courseKeys: [] },
      ),
    importText(text, fileName = "Words.csv") {
      const path = join(folder, crypto.randomUUID());
      writeFileSync(path, text);
      return device.importPackage(path, fileName);
    },
    deckId: async (name) => (await learner.decks.all()).find((deck) => deck.name === name)?.id,
    view: () => viewOf(learner),
  };
  return device;
}

const sorted = (items) => items.sort((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1));

/** All of a learner's data, without what each store chooses for itself: ids, media names and times of arrival. */
async function viewOf(learner) {
  const { db, userId } = learner.scope;
  const all = async (table, omit = {}) =>
    sorted(await db[table].findMany({ where: { userId }, omit: { userId: true, ...omit } }));
  const decks = new Map((await all("deck")).map(({ id, name }) => [id, name]));
  const media = new Map((await all("media")).map(({ name, bytes }) => [name, Buffer.from(bytes).toString()]));
  const events = await all("cardEvent");
  const cards = await all("card");
  const tags = await all("noteTag");
  const cardsOf = (id) =>
    cards
      .filter(({ noteId }) => noteId === id)
      .map(({ key, noteId, deckId, ...card }) => ({
        key: noteId ? "" : key,
        ...card,
        deck: card.isRemoved || !noteId ? null : decks.get(deckId),
        log: events.filter(({ cardKey }) => cardKey === key).map(({ cardKey: _, ...event }) => event),
      }));
  const notes = (await all("note")).map(({ id, guid, fields, deletedMs }) => ({
    guid,
    fields: JSON.parse(fields).map((field) => field.replace(/[\w-]+\.png/g, (name) => media.get(name))),
    isDeleted: deletedMs !== null,
    tags: tags.filter(({ noteId }) => noteId === id).map(({ name }) => name),
    cards: sorted(cardsOf(id)),
  }));
  const { heldDay: _, studiedDays: __, ...settings } = await learner.settings();
  return {
    attempts: await all("attempt", { receivedMs: true, isMerged: true }),
    helps: await all("help"),
    restarts: await all("restart"),
    practices: await all("practice"),
    drafts: await all("draft"),
    snippets: await all("snippet"),
    positions: await all("readingPosition"),
    settings,
    decks: [...decks.values()].sort(),
    media: [...new Set(media.values())].sort(),
    notes: sorted(notes),
    courseCards: cardsOf(null),
  };
}

export async function expectCachesRight({ db, learner: { scope } }) {
  const where = { userId: scope.userId };
  const cards = (await db.card.findMany({ where })).map(toStoredCard);
  const logs = await loadLogs(
    db,
    scope.userId,
    cards.map(({ key }) => key),
  );
  const decks = (await db.deck.findMany({ where })).map(({ id }) => id);
  const days = new Map();
  for (const card of cards) {
    const log = logs.get(card.key) ?? [];
    addLog(days, log);
    expect(card.status).toEqual(replay(log));
    const siblings = cards.filter((other) => other !== card && card.noteId && other.noteId === card.noteId);
    expect(card.siblingDay).toBe(Math.max(0, ...siblings.map(({ status }) => status.reviewedDay)));
    if (card.noteId && !card.isRemoved) expect(decks).toContain(card.deckId);
  }
  const stored = (await db.studyDay.findMany({ where, omit: { userId: true } }))
    .map(({ day, ...tally }) => [day, tally])
    .filter(([, tally]) => Object.values(tally).some(Boolean));
  expect(new Map(stored)).toEqual(days);
}

/** Merges a file twice, and checks that the second time changes nothing. Returns the first report. */
export async function mergeTwice(device, path) {
  const report = await device.merge(path);
  const once = await device.view();
  expect(await device.merge(path)).toEqual(NOTHING_MERGED);
  expect(await device.view()).toEqual(once);
  await expectCachesRight(device);
  return report;
}
