import { spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { closeSync, openSync, readFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { openSqliteDriver } from "@/prisma/store/database/libsql";
import { keepReviewing, storedReviews } from "./reviewing";
import { createCourse, publish } from "./studio-steps";
import { addNote, allSaved, button, chooseFile, expect, expectCode, region, saveStatus, test, write } from "./testing";

const fileIn = (folder) => join(folder, "data/eigenclass.db");
const deck = (cards) => Buffer.from(Array.from({ length: cards }, (_, at) => `front ${at}\tback ${at}\n`).join(""));

async function withDriver(folder, work) {
  const driver = openSqliteDriver(fileIn(folder));
  return work(driver).finally(driver.close);
}

const countOf = (folder, table) =>
  withDriver(folder, async ({ rows }) => (await rows(`SELECT count(*) FROM "${table}"`))[0][0]);

/** Until the import has stored some cards in its transaction. It gives way to all other work, so that may take long. */
const halfImported = (page) =>
  page.waitForFunction(() => document.querySelector("progress")?.position > 0.5, null, { polling: 50 });

async function startImport(page, cards) {
  await page.goto("/decks/import");
  await chooseFile(page, "Choose a file", { name: "big.tsv", buffer: deck(cards) });
  await page.getByRole("button", { name: /^Import/ }).click();
  await expect(page.getByRole("progressbar", { name: /Importing/ })).toBeVisible();
  await halfImported(page);
}

test("SIGKILL during reviews loses none that was acknowledged, and sending them all again doubles none", async ({
  server,
  request,
  folder,
}) => {
  const reviewing = keepReviewing([request, request, request]);
  await expect.poll(() => reviewing.acknowledged.length).toBeGreaterThan(50);
  await server.kill();
  await reviewing.stop();
  const { ids, counted } = await withDriver(folder, storedReviews);
  expect(ids).toEqual(expect.arrayContaining(reviewing.acknowledged));
  expect(counted).toEqual([ids.length, ids.length]);

  await server.start();
  await reviewing.sendAllAgain(request);
  expect((await withDriver(folder, storedReviews)).counted).toEqual([reviewing.sent.length, reviewing.sent.length]);
});

test("SIGKILL during an import leaves none of it, and SIGTERM lets it finish", async ({ page, server, folder }) => {
  test.slow();
  await startImport(page, 15_000);
  await server.kill();
  await expect(page.getByText("it is safe to try again")).toBeVisible();
  await server.start();
  await addNote(page.request, ["the lock", "is free"]);
  expect([await countOf(folder, "Card"), await countOf(folder, "Deck")]).toEqual([1, 1]);

  await startImport(page, 15_000);
  expect(await server.kill("SIGTERM")).toBe(0);
  expect(await countOf(folder, "Card")).toBe(15_001);
  await expect(page.getByText("15,000 cards").first()).toBeVisible();
});

test("SIGKILL during a publish leaves the version before it, and the author can publish again", async ({
  page,
  request,
  server,
  folder,
}) => {
  await createCourse(page, "Mine");
  await publish(page);
  const { revision } = await (await request.post("/api/studio/mine/review")).json();
  await request.post("/api/studio/mine/edits", {
    data: { revision, edit: { kind: "add-lesson", part: null, title: "Second thoughts" } },
  });
  const forAges =
    "SELECT (WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 1e10) SELECT count(*) FROM n)";
  await withDriver(folder, ({ script }) =>
    script(`CREATE TRIGGER stall AFTER UPDATE OF publishedId ON StoredCourse BEGIN ${forAges}; END`),
  );
  await page.reload();
  await button(page, "Publish…").click();
  await expect(page.getByText("The check found no problems.")).toBeVisible();
  await button(page, "Publish").click();
  const tryToLock = ({ script }) => script("PRAGMA busy_timeout = 500; BEGIN IMMEDIATE; ROLLBACK").catch(String);
  await expect.poll(() => withDriver(folder, tryToLock)).toMatch(/locked/);
  await server.kill();
  await expect(page.getByText("The server is not answering.")).toBeVisible();

  await withDriver(folder, ({ script }) => script("DROP TRIGGER stall"));
  await server.start();
  const contents = async () => (await request.get("/courses/mine", { failOnStatusCode: true })).text();
  expect(await countOf(folder, "CourseVersion")).toBe(1);
  expect(await contents()).not.toContain("Second thoughts");
  await page.reload();
  await publish(page);
  expect(await contents()).toContain("Second thoughts");
});

test("a full disk is named, reading goes on, and the work is stored once there is room", async ({
  page,
  request,
  server,
  folder,
}) => {
  test.skip(process.platform === "win32", "It needs a limit on the size of files.");
  await server.kill("SIGTERM");
  server.options.command = ["sh", "-c", 'ulimit -f 2000; exec "$@"', "sh", process.execPath, "cli/bin.js"];
  await server.start();
  let stored = 0;
  let refusal = "";
  for (const size of [100_000, 10_000, 1000, 1]) {
    for (refusal = ""; !refusal; ) {
      const snippet = {
        type: "snippet",
        id: randomUUID(),
        title: "",
        source: "x".repeat(size),
        stdin: "",
        isDeleted: true,
        atMs: 1,
      };
      refusal = (await (await request.post("/api/changes", { data: { changes: [snippet] } })).json()).error;
      if (!refusal) stored++;
    }
  }
  expect(refusal).toContain("The disk is full");

  await page.goto("/courses/sample/exercises");
  await write(region(page, "Double it"), "kept");
  await expect(saveStatus(page)).toContainText(/The disk is full.*waits in this browser/);
  expect(server.printed).toContain("The disk is full");
  await server.kill();
  server.options = {};
  await server.start();
  await allSaved(page);
  expect([await countOf(folder, "Snippet"), await countOf(folder, "Draft")]).toEqual([stored, 1]);
});

test("a locked file is waited for, and a damaged one is named and restored from a backup", async ({
  page,
  server,
  folder,
}) => {
  test.slow();
  const eigenclass = (...args) =>
    spawnSync(process.execPath, ["cli/bin.js", ...args, "--data", join(folder, "data")], { encoding: "utf8" });
  const exercise = region(page, "Double it");
  await page.goto("/courses/sample/exercises");
  await withDriver(folder, (driver) =>
    driver.transaction("write", async () => {
      await write(exercise, "kept");
      await expect(saveStatus(page)).toContainText(/The database is locked.*waits in this browser/);
      await expect(await page.request.get("/api/decks")).toBeOK();
    }),
  );
  await allSaved(page);
  expect(eigenclass("backup", join(folder, "backup")).status).toBe(0);

  await server.kill("SIGTERM");
  const pages = await withDriver(folder, async ({ rows, script }) => {
    await script("PRAGMA wal_checkpoint(TRUNCATE)");
    return rows("SELECT rootpage FROM sqlite_master WHERE tbl_name = 'Draft'");
  });
  const file = openSync(fileIn(folder), "r+");
  for (const [number] of pages) writeSync(file, Buffer.alloc(4096, 0xff), 0, 4096, (number - 1) * 4096);
  closeSync(file);
  await server.start();
  await page.goto("/settings");
  await page.evaluate(() => next.router.push("/courses/sample/exercises"));
  await expect(page.getByText(/The database file is damaged.*eigenclass restore/)).toBeVisible();

  await server.kill();
  expect(eigenclass("restore", join(folder, "backup"))).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("damaged"),
  });
  await server.start();
  await expectCode(exercise, "kept");
});

test("data from a newer version is refused, and left as it is", async ({ server, folder }) => {
  await server.kill("SIGTERM");
  await withDriver(folder, ({ script }) =>
    script(
      "INSERT INTO _prisma_migrations (id, checksum, migration_name) VALUES ('x', 'x', '9999_later'); PRAGMA wal_checkpoint(TRUNCATE)",
    ),
  );
  const before = readFileSync(fileIn(folder));
  await expect(server.start()).rejects.toThrow(/written by a newer version of Eigenclass. Upgrade Eigenclass/);
  expect(readFileSync(fileIn(folder)).equals(before)).toBe(true);
});

// To an open tab, an upgrade is that the files that it was built with are gone.
const upgrade = (page) => page.route(/\/(_next\/static\/chunks|ruby)\//, (route) => route.fulfill({ status: 404 }));

test("a tab from before an upgrade still saves, says that it must be reloaded, and loses nothing", async ({ page }) => {
  const exercise = region(page, "Double it");
  await page.goto("/courses/sample/exercises", { waitUntil: "networkidle" });
  await upgrade(page);
  await exercise.getByRole("textbox").fill("def double(n) = n");
  await button(exercise, "Check").click();
  await expect(exercise.getByRole("alert")).toContainText("If it has been upgraded, reload");
  await allSaved(page);

  await page.unrouteAll();
  await page.reload();
  await expectCode(exercise, "def double(n) = n");
  await button(exercise, "Check").click();
  await expect(exercise.getByRole("status")).toHaveText(/^Not yet/);
  await upgrade(page);
  await button(exercise, "Draw my objects").click();
  await expect(page.getByText("The server has probably been upgraded")).toBeVisible();
  await page.unrouteAll();
  await button(page, "Reload").click();
  await expectCode(exercise, "def double(n) = n");
});

test("rating or making a card in a tab from before an upgrade asks for a reload", async ({ page }) => {
  for (const [lesson, name] of [
    ["questions", "Show answer"],
    ["examples", "Make a card"],
  ]) {
    await page.goto(`/courses/sample/${lesson}`, { waitUntil: "networkidle" });
    await upgrade(page);
    await button(page, name).first().click();
    await expect(page.getByText("or was upgraded. Reload the page")).toBeVisible();
    await page.unrouteAll();
  }
});
