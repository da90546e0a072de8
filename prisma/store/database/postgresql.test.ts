import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readTextDeck } from "@/engine/decks/text/read-text";
import { addNote, locationOf, MIGRATIONS, NOW_MS, openStore, rate, scratchFolder, UTC } from "../../testing";
import { Store } from "../store";
import { importDeck } from "../transfer/import";
import { migrate } from "./migrate";
import { readMigrations } from "./open";
import { openPostgresqlDriver } from "./postgresql-driver";

async function driverFor({ postgresqlUrl }) {
  const driver = await openPostgresqlDriver(postgresqlUrl);
  onTestFinished(() => driver.close());
  return driver;
}

test("both databases have the same migrations, which is what lets a backup pass between them", () => {
  const names = (dialect) => readMigrations(MIGRATIONS, dialect).map(({ name }) => name);
  expect(names("postgresql")).toEqual(names("sqlite"));
});

test("servers that start together migrate once", async () => {
  const location = await locationOf();
  const stores = await Promise.all(Array.from({ length: 4 }, () => Store.open(location)));
  await Promise.all(stores.map((store) => store.close()));
  const driver = await driverFor(location);
  expect(await driver.rows('SELECT count(*) FROM "_prisma_migrations"')).toEqual([
    [readMigrations(MIGRATIONS, "postgresql").length],
  ]);
  expect(await driver.rows('SELECT count(*) FROM "User"')).toEqual([[1]]);
});

test("a migration that fails leaves nothing behind", async () => {
  const driver = await driverFor(await locationOf());
  await expect(migrate(driver, [{ name: "1", sql: "CREATE TABLE a (b TEXT); NOT SQL" }])).rejects.toThrow();
  expect(await driver.tables()).toEqual([]);
});

test("another program's database is left alone, and no message holds the password", async () => {
  const location = await locationOf();
  const driver = await driverFor(location);
  await driver.script("CREATE TABLE invoices (id TEXT)");
  const postgresqlUrl = location.postgresqlUrl.replace("@", ":hunter2@");
  const { message } = await Store.open({ ...location, postgresqlUrl }).catch((error) => error);
  expect(message).toContain("another program's tables");
  expect(message).not.toContain("hunter2");
  expect((await driver.tables()).map(({ name }) => name)).toEqual(["invoices"]);
});

test("two servers that get the same reviews at once store each once, and agree", async () => {
  const folder = scratchFolder();
  const one = (await openStore(folder)).of("local");
  const other = (await openStore(folder)).of("local");
  const elsewhere = (await openStore()).of("local");
  for (const learner of [one, elsewhere]) await addNote(learner, "n", ["a", "b"]);
  const reviews = [];
  for (let day = 1; day <= 12; day++) reviews.push(await rate(elsewhere, "note:n/0", "good", Date.UTC(2026, 3, day)));
  await Promise.all(reviews.flatMap((review) => [one.save([review]), other.save([review])]));
  expect(await other.schedules.statuses(["note:n/0"])).toEqual(await elsewhere.schedules.statuses(["note:n/0"]));
  expect(await other.scope.db.studyDay.findMany({ orderBy: { day: "asc" } })).toEqual(
    await elsewhere.scope.db.studyDay.findMany({ orderBy: { day: "asc" } }),
  );
});

test("an import and a restore read each note a few times, however many there are", async () => {
  const notesRead = async (store, location) => {
    // A connection reports its statistics when it closes.
    await store.close();
    const driver = await driverFor(location);
    const counts = `SELECT n_tup_ins, seq_tup_read + idx_tup_fetch FROM pg_stat_user_tables WHERE relname = 'Note' AND schemaname = current_schema()`;
    await expect.poll(async () => (await driver.rows(counts))[0][0], { timeout: 60_000 }).toBe(NOTES);
    return (await driver.rows(counts))[0][1];
  };
  const NOTES = 4000;
  const here = await locationOf();
  const there = await locationOf();
  const first = await Store.open(here);
  const second = await Store.open(there);
  const text = Array.from({ length: NOTES }, (_, index) => `front ${index}\tback\n`).join("");
  const options = { fileDeck: "Big", isDryRun: false, settings: UTC, courseKeys: [], nowMs: NOW_MS, onProgress() {} };
  await importDeck(first.of("local").scope, await readTextDeck(Buffer.from(text), { fileName: "big.tsv" }), options);
  await first.backUp(join(here.dataFolder, "backup"));
  await second.restore(join(here.dataFolder, "backup"));
  expect(await notesRead(first, here)).toBeLessThan(NOTES * 100);
  expect(await notesRead(second, there)).toBeLessThan(NOTES * 100);
});
