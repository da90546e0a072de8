import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import Libsql from "libsql";
import { BareSite, call, packFolder } from "./bare-site";
import { expect, testWithoutServer } from "./testing";

const test = testWithoutServer.extend({
  courses: [({ browserName: _ }, provide) => packFolder("e2e/course").then(provide), { scope: "worker" }],
  site: async ({ courses }, provide) => {
    const site = new BareSite(courses);
    await site.start();
    await provide(site);
    site.stop();
  },
  open: ({ site, context }, provide) =>
    provide(async (path = "/a/") => {
      const page = await context.newPage();
      await page.goto(path.startsWith("/") ? site.url + path : path);
      return page;
    }),
});

// Chromium treats this name as it does any host on a network: over plain HTTP, a page there is not secure.
test.use({
  launchOptions: async ({ launchOptions }, provide) =>
    provide({ ...launchOptions, args: ["--host-resolver-rules=MAP plain.test 127.0.0.1"] }),
});

const note = (id, front = id) => ({
  id,
  typeId: "basic",
  format: "markdown",
  fields: [front, "back"],
  tags: [],
  deck: "Ruby",
  editedFromMs: null,
});
const add = async (page, id) => expect(await call(page, "/api/notes", note(id))).toMatchObject({ status: 200 });
const json = async (page, url, body?) => (await call(page, url, body)).json;
const bytesOf = async (page, url) =>
  Buffer.from(await page.evaluate(async (url) => [...(await (await host.fetch(url)).bytes())], url));

/** The ids of the notes in a backup. */
async function notesIn(page, url = "/api/backup") {
  const lines = gunzipSync(await bytesOf(page, url))
    .toString()
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const start = lines.findIndex(({ table }) => table === "Note");
  const end = lines.findIndex((line, index) => index > start && !Array.isArray(line));
  return lines.slice(start + 1, end).map((row) => row[lines[start].columns.indexOf("id")]);
}

/** Resolves once the import is writing. `finish` gives its last line. */
async function startLongImport(page) {
  const job = await page.evaluateHandle(async () => {
    const body = new Blob(Array.from({ length: 20_000 }, (_, index) => `front ${index}\tback\n`));
    const cancel = new AbortController();
    const response = await host.fetch("/api/import?fileName=a.tsv", { method: "POST", body, signal: cancel.signal });
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    const next = async () => JSON.parse((await reader.read()).value);
    while ((await next()).progress <= 0.15);
    const finish = async () => {
      const message = await next();
      return "progress" in message ? finish() : message;
    };
    return { cancel, finish };
  });
  return {
    cancel: () => job.evaluate(({ cancel }) => cancel.abort()),
    finish: () => job.evaluate(({ finish }) => finish()),
  };
}

/** Replaces the database of the site at /a/, which must have been opened once. A file of the pool has a 4 kB header. */
async function plantDatabase(page, path) {
  await page.reload();
  const plant = async (bytes) => {
    let folder = await navigator.storage.getDirectory();
    for (const name of ["eigenclass%2Fa%2F", "database", ".opaque"]) folder = await folder.getDirectoryHandle(name);
    for await (const handle of folder.values()) {
      const header = await (await handle.getFile()).slice(0, 4096).arrayBuffer();
      const isDatabase = new TextDecoder().decode(header).startsWith("/eigenclass.db\0");
      const file = await handle.createWritable();
      await file.write(new Blob([header, new Uint8Array(isDatabase ? bytes : [])]));
      await file.close();
    }
  };
  // The last page's Worker holds the files until it has ended.
  await expect(() => page.evaluate(plant, [...readFileSync(path)])).toPass();
}

test("tabs share one database, whose owner may close, leave, freeze or crash in mid-request", async ({
  open,
  context,
  site,
}) => {
  const endings = {
    closed: (page) => page.close(),
    left: (page) => page.goto(`${site.url}/elsewhere/`),
    // Playwright keeps every page visible, and Chromium freezes only a hidden one.
    frozen: (page) => page.evaluate(() => document.dispatchEvent(new Event("freeze"))),
    crashed: async (page) => void (await context.newCDPSession(page)).send("Page.crash").catch(() => {}),
  };
  let owner = await open();
  await add(owner, "first");
  const expected = ["first"];
  for (const [name, end] of Object.entries(endings)) {
    const other = await open();
    await add(other, name);
    expected.push(name);
    expect(other.workers()).toEqual([]);

    const job = await startLongImport(other);
    const read = notesIn(other);
    await end(owner);
    expect(await job.finish(), name).toEqual({ error: expect.stringContaining("whole or not at all") });
    expect(await read, name).toEqual(expected);
    if (name === "frozen") {
      await owner.evaluate(() => document.dispatchEvent(new Event("resume")));
      expect(await notesIn(owner)).toEqual(expected);
    }
    owner = other;
  }

  await (await startLongImport(owner)).cancel();
  expect(await notesIn(owner)).toEqual(expected);
  expect(await notesIn(await open("/b/"))).toEqual([]);
});

test("a tab that has slept does not blame another for the time that passed", async ({ open, context }) => {
  await context.clock.install();
  const page = await open();
  await context.clock.pauseAt(Date.now() + 60_000);
  await context.clock.setSystemTime(Date.now() + 3_600_000);
  // The request has to wait for the database, as it does while a hidden owner is handing it over.
  const waiting = await page.evaluateHandle(async () => {
    const release = await new Promise((held) =>
      navigator.locks.request("eigenclass /a/ database", () => new Promise((release) => held(release))),
    );
    return { release, response: host.fetch("/api/storage") };
  });
  await context.clock.runFor(2000);
  const status = await waiting.evaluate(async ({ release, response }) => {
    release();
    return (await response).status;
  });
  expect(status).toBe(200);
});

test("a newer version takes over, and an older tab works through it when its own files are gone", async ({
  open,
  site,
}) => {
  const older = await open("/a/?version=1");
  await add(older, "old");
  const idle = await open("/a/?version=1");
  const newer = await open("/a/?version=2");
  await add(newer, "new");
  expect(newer.workers()).toHaveLength(1);

  site.missing = /\/host\//;
  await add(idle, "through");
  expect(await notesIn(older)).toEqual(["old", "new", "through"]);
  expect(await json(idle, "/api/import?fileName=a.txt", Buffer.from("a\tb"))).toEqual({
    error: expect.stringContaining("Reload the page"),
  });

  await newer.close();
  await expect(call(idle, "/api/health")).rejects.toThrow("could not be loaded");
  await add(older, "again");
  expect(await notesIn(idle)).toEqual(["old", "new", "through", "again"]);
});

test("0.1.0's database is migrated, with a copy kept, and a newer one is refused", async ({ open, folder }) => {
  const page = await open();
  await call(page, "/api/health");
  const release = join(folder, "release.db");
  copyFileSync("prisma/releases/0.1.0/eigenclass.db", release);
  await plantDatabase(page, release);
  const database = new Libsql(release);
  database.exec("PRAGMA journal_mode = DELETE");
  const stored = database.prepare('SELECT id FROM "Note" ORDER BY rowid').pluck().all();

  await add(page, "added");
  expect(await notesIn(page)).toEqual([...stored, "added"]);
  const { copies } = await json(page, "/api/storage");
  expect(copies).toMatchObject([{ name: expect.stringMatching(/^before-upgrade-/) }]);
  expect(await notesIn(page, `/api/storage/copies/${copies[0].name}`)).toEqual(stored);

  database.exec(`INSERT INTO _prisma_migrations (id, checksum, migration_name) VALUES ('', '', '9999_later')`);
  database.close();
  await plantDatabase(page, release);
  expect(await call(page, "/api/review")).toMatchObject({
    status: 503,
    json: { error: expect.stringContaining("a newer version of this site") },
  });
  expect(await notesIn(page)).toEqual(stored);
});

test("a restore keeps its three latest copies, and refuses a classroom's backup", async ({ open }) => {
  const page = await open();
  await add(page, "kept");
  const backup = await bytesOf(page, "/api/backup");
  for (const id of ["a", "b", "c", "d"]) {
    await add(page, id);
    expect(await json(page, "/api/restore", backup)).toHaveProperty("result");
  }
  expect(await json(page, "/api/restore", readFileSync("prisma/releases/0.1.0/backup.jsonl.gz"))).toEqual({
    error: expect.stringContaining("a classroom's accounts"),
  });
  expect(await notesIn(page)).toEqual(["kept"]);
  const { copies } = await json(page, "/api/storage");
  const copied = await Promise.all(copies.map(({ name }) => notesIn(page, `/api/storage/copies/${name}`)));
  expect(copied.map((ids) => ids.at(-1))).toEqual(["d", "c", "b"]);
});

const POSITION = { changes: [{ type: "position", courseId: "sample", lessonId: "a", anchor: "", atMs: 1 }] };

test("over plain HTTP, each tab works in memory, and says so", async ({ open, site }) => {
  const url = `${site.url.replace("127.0.0.1", "plain.test")}/a/`;
  const page = await open(url);
  expect(await json(page, "/api/storage")).toMatchObject({ kind: "memory", reason: expect.stringContaining("HTTPS") });
  expect(await json(page, "/api/changes", POSITION)).toEqual({ stored: 1, isTemporary: true });
  await add(page, "note");
  expect(await json(page, "/api/media?name=dot.svg", readFileSync("e2e/course/dot.svg"))).toHaveProperty("name");
  expect(await notesIn(page)).toEqual(["note"]);
  expect(await notesIn(await open(url))).toEqual([]);
});

test("full storage refuses a write, and still gives what it holds", async ({ open, context, site }) => {
  const page = await open();
  await add(page, "kept");
  const session = await context.newCDPSession(page);
  const limit = (quotaSize) => session.send("Storage.overrideQuotaForOrigin", { origin: site.url, quotaSize });
  await limit(1);
  const large = Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg"><!--${" ".repeat(4_000_000)}--></svg>`);
  const full = { status: 503, json: { error: expect.stringContaining("storage for the site is full") } };
  expect(await call(page, "/api/media?name=large.svg", large)).toMatchObject(full);
  await page.reload();
  expect(await json(page, "/api/storage")).toMatchObject({ kind: "kept" });
  expect(await call(page, "/api/notes?id=kept")).toMatchObject({ status: 200 });
  expect(await notesIn(page)).toEqual(["kept"]);

  const [fresh, second] = [await open("/b/"), await open("/b/")];
  await add(fresh, "unkept");
  expect(await json(fresh, "/api/storage")).toMatchObject({ kind: "memory", reason: expect.stringContaining("room") });
  expect(await notesIn(second)).toEqual([]);

  await limit(undefined);
  expect(await call(page, "/api/media?name=large.svg", large)).toMatchObject({ status: 200 });
  expect(await json(page, "/api/changes", POSITION)).toEqual({ stored: 1 });
});
