import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { MIGRATIONS, scratchFolder } from "../../testing";
import { DATABASE_FILE, openDatabase } from "./open";

async function connect(dataFolder = scratchFolder()) {
  const connection = await openDatabase({ dataFolder, migrationsFolder: MIGRATIONS });
  onTestFinished(() => connection.close());
  return connection;
}

const open = async () => (await connect()).db;

const user = (id) => ({ data: { id, name: id } });

test("a write made outside a transaction outlives that transaction's rollback", async () => {
  const db = await open();
  let outside: Promise<unknown>;
  const failing = db.$transaction(async (transaction) => {
    await transaction.user.create(user("inside"));
    outside = db.user.create(user("outside")).then();
    await sleep(50);
    throw new Error("roll back");
  });
  await expect(failing).rejects.toThrow("roll back");
  await outside;
  expect((await db.user.findMany()).map(({ id }) => id)).toEqual(["outside"]);
});

test.skipIf(process.platform === "win32")("transactions leak no descriptors", async () => {
  const db = await open();
  await db.user.count();
  const before = readdirSync("/dev/fd").length;
  for (let count = 0; count < 300; count++) await db.$transaction((transaction) => transaction.user.count());
  expect(readdirSync("/dev/fd").length).toBeLessThanOrEqual(before);
});

test("pragmas outlive a transaction", async () => {
  const db = await open();
  await db.$executeRaw`PRAGMA cache_size = 123`;
  await db.$transaction((transaction) => transaction.user.count());
  expect(Number((await db.$queryRaw`PRAGMA cache_size`)[0].cache_size)).toBe(123);
});

test.for(["in a transaction", "by itself"])(
  "a write %s waits for another process's lock, and spoils no later one",
  async (how) => {
    const folder = scratchFolder();
    const { db, write } = await connect(folder);
    const create = (id) => write({ lock: "" }, (transaction) => transaction.user.create(user(id)));
    const script = `const db = new (require("libsql"))(process.argv[1]); db.exec("BEGIN IMMEDIATE"); console.log(); setTimeout(() => db.exec("COMMIT"), 500)`;
    const other = spawn(process.execPath, ["-e", script, join(folder, DATABASE_FILE)]);
    await once(other.stdout, "data");
    await (how === "by itself" ? db.user.createMany(user("patient")) : create("patient"));
    await create("later");
    expect(await (await connect(folder)).db.user.count()).toBe(2);
  },
);

test("a list of keys is looked up, and not found by reading all of a user's cards", async () => {
  const keys = Array.from({ length: 500 }, (_, key) => `'${key}'`);
  const plan = await (await open()).$queryRawUnsafe(
    `EXPLAIN QUERY PLAN SELECT * FROM Card WHERE userId = 'u' AND key IN (${keys})`,
  );
  expect(plan[0].detail).toContain("(userId=? AND key=?)");
});

test("a statement that is used again has its new values, also after it has failed or its table has changed", async () => {
  const db = await open();
  await db.user.createMany(user("a"));
  await expect(db.user.createMany(user("a"))).rejects.toThrow("Unique constraint");
  await db.user.createMany(user("b"));
  const find = async (id) => (await db.$queryRaw`SELECT * FROM User WHERE id = ${id}`)[0];
  expect(await Promise.all(["a", "b", "c"].map(find))).toMatchObject([{ name: "a" }, { name: "b" }, undefined]);
  await db.$executeRaw`CREATE INDEX later ON User (name)`;
  expect(await find("b")).toMatchObject({ name: "b" });
});
