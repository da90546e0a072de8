import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import { libraryOf } from "@/operations/studio/testing";
import { MIGRATIONS, openStore, scratchFolder } from "../testing";
import { openSqliteDriver } from "./database/libsql";
import { Store } from "./store";

// Never change or remake a folder in prisma/releases: it is what users of that release have.
const RELEASES = join(MIGRATIONS, "../releases");

async function openCopy(release) {
  const dataFolder = scratchFolder();
  cpSync(join(RELEASES, release), dataFolder, { recursive: true });
  const driver = openSqliteDriver(join(dataFolder, "eigenclass.db"));
  onTestFinished(driver.close);
  return { driver, open: () => openSqlite(dataFolder) };
}

async function openSqlite(dataFolder) {
  const store = await Store.open({ dataFolder, migrationsFolder: MIGRATIONS });
  onTestFinished(() => store.close());
  return store;
}

async function backUp(store) {
  const path = join(scratchFolder(), "backup");
  await store.backUp(path);
  return { path, lines: gunzipSync(readFileSync(path)).toString().split("\n").slice(1).sort() };
}

async function expectUsable(store) {
  const [cookie] = await store.sessions.start({ username: "learner", password: "correct horse" });
  const { viewer } = await store.sessions.viewerOf(cookie.split(";")[0]);
  expect(viewer).toMatchObject({ name: "Lérner 学", role: "learner" });

  const learner = store.of(viewer.id);
  expect((await learner.exercises("published", ["double"])).get("double")).toMatchObject({
    passed: true,
    hintsOpened: 1,
    draft: { answer: "def double(n) = n * 2" },
  });
  expect(await learner.settings()).toMatchObject({ newPerDay: 7 });
  expect(await learner.snippets()).toMatchObject([{ source: "puts gets" }]);
  expect(await learner.positions()).toMatchObject([{ anchor: "exercise-double" }]);
  expect((await learner.notes.byId(["own"])).get("own")).toMatchObject({
    fields: [expect.stringContaining("nil.to_a"), "`[]`"],
    tags: ["core"],
  });
  expect(Buffer.from((await learner.media.read("dot.svg")).bytes).toString()).toContain("<svg");
  expect(await learner.statistics.states()).toMatchObject({ learning: 2, suspended: 1 });

  const enrolments = store.of(viewer.id).enrolments;
  expect(await enrolments.assignments()).toMatchObject([{ lessonId: "exercises", isExtended: true }]);
  expect(await enrolments.comments()).toMatchObject([{ text: "That squares it.", answer: "def double(n) = n**2" }]);
  expect(await enrolments.marks({ courseId: "published", exerciseIds: ["double"] })).toMatchObject([
    { tries: 2, passedMs: expect.any(Number) },
  ]);
  const { lessons } = await libraryOf(store).course("published");
  expect(lessons.flatMap(({ problems }) => problems)).toEqual([]);
  expect(lessons.flatMap(({ exercises }) => exercises)).toHaveLength(6);
}

describe.each(readdirSync(RELEASES))("the data of release %s", (release) => {
  test("opens with every value of every table as it was", async () => {
    const { driver, open } = await openCopy(release);
    const tables = await driver.tables();
    const read = () =>
      Promise.all(
        tables.map(async ({ name, columns }) => [
          name,
          await driver.rows(
            `SELECT ${columns.map((column) => `quote("${column.name}")`)} FROM "${name}" ORDER BY 1, 2`,
          ),
        ]),
      );
    const before = await read();
    expect(before.filter(([, rows]) => rows.length === 0)).toEqual([]);
    const store = await open();
    expect(await read()).toEqual(before);
    await expectUsable(store);
  });

  test("is restored from its backup, and moves on to SQLite with nothing lost", async () => {
    const original = await backUp(await (await openCopy(release)).open());
    const store = await openStore();
    await store.restore(join(RELEASES, release, "backup.jsonl.gz"));
    const moved = await backUp(store);
    const back = await openSqlite(scratchFolder());
    await back.restore(moved.path);
    expect(moved.lines).toEqual(original.lines);
    expect((await backUp(back)).lines).toEqual(original.lines);
    await expectUsable(store);
  });
});
