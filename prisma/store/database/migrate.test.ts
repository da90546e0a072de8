import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { MIGRATIONS, scratchFolder } from "../../testing";
import { openSqliteDriver } from "./libsql";
import { migrate } from "./migrate";
import { readMigrations } from "./open";
import { countDrift } from "./schema-engine";

const first = {
  name: "1_first",
  sql: `CREATE TABLE parent (id TEXT PRIMARY KEY);
    CREATE TABLE child (parent TEXT REFERENCES parent (id) ON DELETE CASCADE);
    INSERT INTO parent VALUES ('a'); INSERT INTO child VALUES ('a');`,
};

async function migrated() {
  const client = openSqliteDriver(join(scratchFolder(), "test.db"));
  onTestFinished(() => client.close());
  await migrate(client, [first]);
  return { client, count: async (table) => (await client.rows(`SELECT count(*) FROM ${table}`))[0][0] };
}

test("rebuilding a table keeps its children, and foreign keys are on again afterwards", async () => {
  const { client, count } = await migrated();
  const sql = `PRAGMA foreign_keys=OFF; CREATE TABLE new_parent (id TEXT PRIMARY KEY, more TEXT);
    INSERT INTO new_parent (id) SELECT id FROM parent; DROP TABLE parent; ALTER TABLE new_parent RENAME TO parent;`;
  await migrate(client, [first, { name: "2_rebuild", sql }]);
  expect(await count("child")).toBe(1);
  await client.script("DELETE FROM parent");
  expect(await count("child")).toBe(0);
});

test("a migration that fails leaves nothing behind", async () => {
  const { client, count } = await migrated();
  await expect(migrate(client, [first, { name: "2_bad", sql: "DELETE FROM child; NOT SQL;" }])).rejects.toThrow();
  expect([await count("child"), await count("_prisma_migrations")]).toEqual([1, 1]);
});

test("a migration that another start applied meanwhile is not applied again", async () => {
  const { client, count } = await migrated();
  const all = [first, { name: "2_more", sql: "INSERT INTO child VALUES ('a');" }];
  const overtaken = {
    ...client,
    transaction: (...given) => migrate(client, all).then(() => client.transaction(...given)),
  };
  await migrate(overtaken, all);
  expect(await count("child")).toBe(2);
});

test("data from a newer version, or an edited migration, is refused", async () => {
  const { client } = await migrated();
  await expect(migrate(client, [])).rejects.toThrow("newer version");
  await expect(migrate(client, [{ ...first, sql: `${first.sql} ` }])).rejects.toThrow("has been edited");
});

test("the drift check notices a field with no migration", async () => {
  const schema = readFileSync(join(MIGRATIONS, "../schema.prisma"), "utf8").replace(
    "model User {",
    "model User {\n  extra String?",
  );
  expect(
    await countDrift(schema, readMigrations(MIGRATIONS, "sqlite"), {
      dialect: "sqlite",
      location: join(scratchFolder(), "drift.db"),
    }),
  ).toBeGreaterThan(0);
});
