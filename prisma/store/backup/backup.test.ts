import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { addNote, openStore, rate, scratchFolder, withLaterMigration } from "../../testing";

const linesOf = (path) => gunzipSync(readFileSync(path)).toString().trim().split("\n");

async function contentOf(store) {
  const path = join(scratchFolder(), "backup");
  await store.backUp(path);
  return linesOf(path).slice(1).sort();
}

async function filled(dataFolder = scratchFolder()) {
  const store = await openStore(dataFolder);
  const learner = store.of("local");
  await addNote(learner, "n", ["line\nbreak \u2028 🙂", "2024-01-01T00:00:00Z"], { tags: ["t"] });
  await rate(learner, "note:n/0", "good");
  await learner.media.add("a.png", new Uint8Array([0, 255, 10]));
  await learner.save([
    { type: "attempt", id: "a", courseId: "c", exerciseId: "e", answer: "1", variant: 0, passed: true, atMs: 1234 },
  ]);
  const path = join(scratchFolder(), "backup");
  await store.backUp(path);
  return { store, path };
}

test("a restore replaces everything, and keeps a copy of what it replaced", async () => {
  const { store, path } = await filled();
  const other = await openStore();
  await addNote(other.of("local"), "doomed", ["x", "y"]);
  const before = await contentOf(other);
  const { copy } = await other.restore(path);
  expect(await contentOf(other)).toEqual(await contentOf(store));
  expect([...(await other.of("local").media.read("a.png")).bytes]).toEqual([0, 255, 10]);
  expect((await other.of("local").exercises("c", ["e"])).get("e")).toMatchObject({
    passed: true,
    draft: { atMs: 1234 },
  });
  await other.restore(copy);
  expect(await contentOf(other)).toEqual(before);
});

test.for([
  ["cut short", (_, bytes) => bytes.subarray(0, -30), "damaged"],
  ["without its end", (lines) => gzipSync(`${lines.slice(0, -1).join("\n")}\n`), "cut short"],
  [
    "with a row missing",
    (lines) => gzipSync(`${lines.filter((line) => !line.includes('"Learner"')).join("\n")}\n`),
    "do not agree",
  ],
  [
    "from a newer version",
    (lines) => gzipSync(lines.join("\n").replace(/"migration":"\d+/, '"migration":"9')),
    "newer version",
  ],
  ["of something else", () => "front,back", "not a backup"],
])("a backup %s is refused, and changes nothing", async ([, corrupt, message]) => {
  const { store, path } = await filled();
  const before = await contentOf(store);
  writeFileSync(path, corrupt(linesOf(path), readFileSync(path)));
  await expect(store.restore(path)).rejects.toThrow(message);
  expect(await contentOf(store)).toEqual(before);
});

test("an upgrade first keeps a copy, and that older backup restores through the migration", async () => {
  const folder = scratchFolder();
  await (await filled(folder)).store.close();
  const upgraded = await openStore(
    folder,
    withLaterMigration(() => `UPDATE "NoteTag" SET "name" = 'migrated';`),
  );
  const copy = join(folder, "backups", readdirSync(join(folder, "backups"))[0]);
  expect(linesOf(copy)).toContain('["t","n","local"]');
  await upgraded.restore(copy);
  expect(await upgraded.of("local").notes.tags(9)).toEqual(["migrated"]);
});
