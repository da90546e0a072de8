import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BASIC, newPath, packageOf } from "@/engine/decks/anki/testing";
import { sampleDeck, withSampleDecks } from "@/engine/decks/testing";
import { nodePlatform } from "@/hosts/server/platform/platform";
import { exportFile } from "@/operations/transfer/export-job";
import { addNote, MIGRATIONS, NOW_MS, openStore, rate } from "../../testing";
import { saveSettings } from "../settings";
import { mergeTwice, openDevice } from "./testing";

const KEY = "note:n/0";

/** Two devices that share one note. */
async function openPair() {
  const [laptop, phone] = [await openDevice(), await openDevice()];
  await addNote(laptop.learner, "n", ["first", "back"], { tags: ["old"] });
  expect(await phone.pull(laptop)).toEqual({ addedDecks: 1, addedNotes: 1 });
  return { laptop, phone };
}

const edit = (device, front, atMs) => addNote(device.learner, "n", [front, "back"], { tags: ["old"] }, atMs);

/** Merges each into the other, and returns the live notes that both then have. */
async function sync(one, other) {
  await one.pull(other);
  await other.pull(one);
  expect(await one.pull(other)).toEqual({});
  const view = await one.view();
  expect(await other.view()).toEqual(view);
  return view.notes
    .filter(({ isDeleted }) => !isDeleted)
    .map(({ fields, tags, cards }) => `${fields[0]} [${tags}] in ${cards[0].deck}`)
    .sort();
}

test("an edit on one side replaces the text, even from a slow clock, and an old backup does not bring it back", async () => {
  const { laptop, phone } = await openPair();
  const old = await laptop.backUp();
  await edit(laptop, "second", NOW_MS + 1000);
  await edit(laptop, "third", NOW_MS + 2000);
  expect(await sync(phone, laptop)).toEqual(["third [old] in Ruby"]);
  await edit(phone, "first", 5);
  expect(await sync(laptop, phone)).toEqual(["first [old] in Ruby"]);
  await edit(phone, "fourth", 6);
  await phone.merge(old);
  expect(await sync(laptop, phone)).toEqual(["fourth [old] in Ruby"]);
});

test("edits on both sides make one copy, which stays deleted once it is deleted", async () => {
  const { laptop, phone } = await openPair();
  await edit(laptop, "earlier", NOW_MS + 1000);
  await edit(phone, "later", NOW_MS + 2000);
  const old = await laptop.backUp();
  expect(await laptop.pull(phone)).toEqual({ changedNotes: 1, conflicts: 1 });
  expect(await sync(phone, laptop)).toEqual(["earlier [merge-conflict,old] in Ruby", "later [old] in Ruby"]);
  const copy = await phone.db.card.findFirst({ where: { key: { not: KEY } } });
  await phone.act([copy.key], { kind: "delete" });
  await phone.merge(old);
  expect(await sync(phone, laptop)).toEqual(["later [old] in Ruby"]);
});

test("tags, a move and an edit from different sides are all kept", async () => {
  const { laptop, phone } = await openPair();
  await edit(laptop, "second", NOW_MS + 1000);
  await laptop.act([KEY], { kind: "tag", tags: ["new"] });
  await phone.act([KEY], { kind: "untag", tags: ["old"] });
  await phone.act([KEY], { kind: "move", deck: "Zed" });
  expect(await sync(laptop, phone)).toEqual(["second [new] in Zed"]);
});

test("a deletion and its undoing travel, and a deletion never takes an edit that it has not seen", async () => {
  const { laptop, phone } = await openPair();
  await laptop.act([KEY], { kind: "delete" });
  expect(await sync(laptop, phone)).toEqual([]);
  await phone.act([KEY], { kind: "restore" });
  expect(await sync(laptop, phone)).toEqual(["first [old] in Ruby"]);
  await edit(phone, "second", NOW_MS + 1000);
  await laptop.learner.decks.delete(await laptop.deckId("Ruby"), Date.now());
  expect(await sync(laptop, phone)).toEqual(["second [old] in Ruby"]);
});

test("decks of one name are one deck, and a rename takes the other side's new cards along", async () => {
  const [laptop, phone] = [await openDevice(), await openDevice()];
  await addNote(laptop.learner, "a", ["a", ""], { deck: "Ruby::Core" });
  await addNote(phone.learner, "b", ["b", ""], { deck: "Ruby::Core" });
  await laptop.learner.decks.create("Empty");
  await sync(laptop, phone);
  await laptop.learner.decks.rename(await laptop.deckId("Ruby"), "Gems");
  await phone.learner.decks.delete(await phone.deckId("Empty"), NOW_MS);
  await addNote(phone.learner, "c", ["c", ""], { deck: "Ruby::Core" });
  expect(await sync(phone, laptop)).toEqual(["a", "b", "c"].map((front) => `${front} [] in Gems::Core`));
  expect((await phone.view()).decks).toEqual(["Gems", "Gems::Core"]);
});

test("two pictures of one name each stay with their note, and replacing one is an edit", async () => {
  const [laptop, phone] = [await openDevice(), await openDevice()];
  const draw = async ({ learner }, id, bytes) =>
    addNote(learner, id, [`![](${await learner.media.add("a.png", Buffer.from(bytes))})`, ""]);
  await draw(laptop, "l", "cat");
  await draw(phone, "p", "dog");
  expect(await sync(laptop, phone)).toEqual(["![](cat) [] in Ruby", "![](dog) [] in Ruby"]);
  expect(await phone.learner.media.names()).toHaveLength(2);
  await draw(phone, "l", "cow");
  expect(await sync(laptop, phone)).toEqual(["![](cow) [] in Ruby", "![](dog) [] in Ruby"]);
});

test("a package that was imported on both sides is not doubled, and its later templates travel", async () => {
  const [laptop, phone] = [await openDevice(), await openDevice()];
  for (const device of [laptop, phone]) await device.importPackage(packageOf({ revlog: [{}] }));
  await rate(phone.learner, (await phone.db.card.findFirst()).key, "good");
  expect(await laptop.pull(phone)).toEqual({ reviews: 1 });
  await laptop.importPackage(packageOf({ col: { models: { 7: { ...BASIC, css: "b {}" } } } }));
  expect(await laptop.pull(phone)).toEqual({});
  expect(await phone.pull(laptop)).toEqual({ noteTypes: 1 });
  expect(await sync(laptop, phone)).toHaveLength(1);
});

test("one Anki type with other fields on each side keeps both, and breeds no copies", async () => {
  const [laptop, phone] = [await openDevice(), await openDevice()];
  const wider = { ...BASIC, flds: [...BASIC.flds, { name: "More" }] };
  await laptop.importPackage(packageOf({}));
  await phone.importPackage(packageOf({ col: { models: { 7: wider } }, notes: [{ guid: "w", flds: "w\x1fx\x1fy" }] }));
  for (let round = 0; round < 2; round++)
    for (const [to, from] of [
      [laptop, phone],
      [phone, laptop],
    ])
      await to.pull(from);
  expect(await sync(laptop, phone)).toHaveLength(2);
  const { id } = await laptop.db.note.findFirst({ where: { guid: "w" } });
  expect((await laptop.learner.notes.byId([id])).get(id).type.fields).toHaveLength(3);
});

test("a note and its review that also travelled in a package are not doubled", async () => {
  const [laptop, phone] = [await openDevice(), await openDevice()];
  await addNote(laptop.learner, "n", ["*first*", "back"]);
  await rate(laptop.learner, KEY, "good");
  const path = newPath();
  const context = { learner: laptop.learner, platform: nodePlatform, onProgress() {} };
  await exportFile(context, { path, format: "apkg", timeZone: "UTC", courseNotes: [] });
  await phone.importPackage(path);
  for (const [to, from] of [
    [phone, laptop],
    [laptop, phone],
  ]) {
    await mergeTwice(to, await from.backUp());
    expect((await to.view()).notes).toMatchObject([{ fields: ["*first*", "back"] }]);
    expect(await to.db.cardEvent.count({ where: { kind: "review" } })).toBe(1);
  }
});

test("each setting takes its last choice, fitted parameters and a return to the default included", async () => {
  const { laptop, phone } = await openPair();
  const parameters = Array(21).fill(0.5);
  await saveSettings(laptop.learner.scope, { parameters, newPerDay: 5 }, { nowMs: 1000 });
  await saveSettings(phone.learner.scope, { newPerDay: 7, fuzz: false }, { nowMs: 2000 });
  await sync(laptop, phone);
  expect(await phone.learner.settings()).toMatchObject({ parameters, newPerDay: 7, fuzz: false });
  await saveSettings(phone.learner.scope, { parameters: null }, { nowMs: 10 });
  await sync(laptop, phone);
  expect(await laptop.learner.settings()).toMatchObject({ parameters: null });
});

test("two drafts that name no version are both kept", async () => {
  const { laptop, phone } = await openPair();
  const draft = { type: "draft", courseId: "c", exerciseId: "e", variant: 0 };
  await laptop.learner.save([{ ...draft, answer: "earlier", atMs: 1 }]);
  await phone.learner.save([{ ...draft, answer: "later", atMs: 2 }]);
  await mergeTwice(laptop, await phone.backUp());
  await sync(phone, laptop);
  expect((await phone.view()).drafts.map(({ answer }) => answer).sort()).toEqual(["earlier", "later"]);
});

test("two snippets that name no version are both kept, though only their input differs", async () => {
  const [here, there] = [await openDevice(), await openDevice()];
  const snippet = { type: "snippet", id: "s", title: "Echo", source: "puts gets", isDeleted: false };
  await here.learner.save([{ ...snippet, stdin: "one", atMs: NOW_MS }]);
  await there.learner.save([{ ...snippet, stdin: "two", atMs: NOW_MS + 1 }]);
  await here.pull(there);
  expect((await here.learner.snippets()).map(({ stdin }) => stdin).sort()).toEqual(["one", "two"]);
  expect(await here.pull(there)).toEqual({});
});

const RELEASES = join(MIGRATIONS, "../releases");

test.each(readdirSync(RELEASES))(
  "a learner in the backup of release %s is merged as they are restored",
  async (release) => {
    const path = join(RELEASES, release, "backup.jsonl.gz");
    const store = await openStore();
    await store.restore(path);
    const restored = await openDevice(store, (await store.accounts.findByUsername("learner")).id);
    const laptop = await openDevice();
    await expect(laptop.merge(path)).rejects.toThrow("several people's data");
    await expect(laptop.merge(path, { from: "nobody" })).rejects.toThrow("Nobody in this backup");
    await laptop.merge(path, { from: "Learner" });

    const view = await restored.view();
    const ungraded = { grading: "waiting", failure: "", failureKey: "", leaseMs: 0 };
    expect(await laptop.view()).toEqual({ ...view, attempts: view.attempts.map((each) => ({ ...each, ...ungraded })) });
    expect(await restored.pull(laptop)).toEqual({});
    expect(await restored.view()).toEqual(view);
    expect([await laptop.db.user.count(), await laptop.db.class.count(), await laptop.db.comment.count()]).toEqual([
      1, 0, 0,
    ]);
  },
);

withSampleDecks("whatever real packages import can be merged", async () => {
  const [laptop, phone] = [await openDevice(), await openDevice()];
  for (const name of readdirSync(sampleDeck("")).filter((file) => file.endsWith(".apkg")))
    await laptop.importPackage(sampleDeck(name)).catch((error) => expect(error.constructor.name).toBe("DeckFileError"));
  await phone.pull(laptop);
  for (const table of ["note", "card", "cardEvent", "media"])
    expect(await phone.db[table].count()).toBe(await laptop.db[table].count());
  expect(await laptop.pull(phone)).toEqual({});
});
