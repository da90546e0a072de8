import { createHash } from "node:crypto";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inject, onTestFinished } from "vitest";
import { LOCAL_USER_ID } from "@/engine/accounts/viewer";
import { noteDraft } from "@/engine/decks/note-schema";
import { saveRequest } from "@/engine/progress/changes";
import { outcomesFor } from "@/engine/review/scheduler";
import { DEFAULT_SETTINGS } from "@/engine/review/settings";
import { studyDayOf } from "@/engine/review/study-day";
import { schemaAt } from "./scratch/postgresql";
import { Store } from "./store/store";

export const MIGRATIONS = join(import.meta.dirname, "migrations");

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "eigenclass é "));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The store's tests run twice. On PostgreSQL, each data folder stands for a schema of its own. */
export async function locationOf(dataFolder = scratchFolder(), migrationsFolder = MIGRATIONS) {
  const url = inject("postgresql");
  const postgresqlUrl = url && (await schemaAt(url, `s${createHash("sha1").update(dataFolder).digest("hex")}`));
  return { dataFolder, migrationsFolder, postgresqlUrl };
}

export async function openStore(dataFolder = scratchFolder(), migrationsFolder = MIGRATIONS) {
  const store = await Store.open(await locationOf(dataFolder, migrationsFolder));
  onTestFinished(() => store.close());
  return store;
}

/** A folder of migrations, as a later release might have. */
export function withLaterMigration(sqlFor) {
  const folder = scratchFolder();
  cpSync(MIGRATIONS, folder, { recursive: true });
  for (const dialect of readdirSync(folder)) {
    mkdirSync(join(folder, dialect, "9999_later"));
    writeFileSync(join(folder, dialect, "9999_later", "migration.sql"), sqlFor(dialect));
  }
  return folder;
}

export const openLearner = async () => (await openStore()).of(LOCAL_USER_ID);

export const NOW_MS = Date.parse("2026-03-10T12:00Z");
export const UTC = { ...DEFAULT_SETTINGS, timeZone: "UTC" };

export function addNote(learner, id, fields, more = {}, atMs = NOW_MS) {
  const draft = {
    id,
    typeId: "basic",
    format: "markdown",
    fields,
    tags: [],
    deck: "Ruby",
    editedFromMs: null,
    ...more,
  };
  return learner.notes.save(noteDraft.parse(draft), atMs);
}

/** As a page would send it. */
export async function rate(learner, cardKey, rating, atMs = NOW_MS) {
  const before = (await learner.schedules.statuses([cardKey])).get(cardKey).schedule;
  const { schedule } = outcomesFor(cardKey, before, atMs, UTC)[rating];
  const action = { kind: "review", rating, durationMs: 3000, day: studyDayOf(atMs, UTC), schedule };
  const change = { type: "card", id: `${cardKey}@${atMs}`, cardKey, atMs, action };
  await learner.save(saveRequest.parse({ changes: [change] }).changes);
  return change;
}
