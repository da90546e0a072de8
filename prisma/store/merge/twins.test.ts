import { expect, test } from "vitest";
import { newPath } from "@/engine/decks/anki/testing";
import { nodePlatform } from "@/hosts/server/platform/platform";
import { exportFile } from "@/operations/transfer/export-job";
import { addNote, NOW_MS, rate } from "../../testing";
import { mergeTwice, openDevice } from "./testing";

const csv = (...rows) => `front,back,tags\n${rows.map((row) => `${row}\n`).join("")}`;
const WORDS = csv("one,eins,", "two,zwei,", "three,drei,");

async function deviceWith(text, fileName?) {
  const device = await openDevice();
  await device.importText(text, fileName);
  return device;
}

/** The first live card that has this text in a field. */
const cardOf = ({ db }, text) =>
  db.card.findFirstOrThrow({
    where: { isRemoved: false, note: { fields: { contains: `"${text}"` } } },
    orderBy: { position: "asc" },
  });

let atMs = NOW_MS;

async function review(device, text) {
  atMs += 60_000;
  await rate(device.learner, (await cardOf(device, text)).key, "good", atMs);
}

const act = async (device, text, action) => device.act([(await cardOf(device, text)).key], action);

async function edit(device, text, fields) {
  const { noteId } = await cardOf(device, text);
  const base = await device.learner.notes.version(noteId);
  await addNote(device.learner, noteId, fields, { ...base, base, fields }, Date.now());
}

/** Merges each one's backup into the other at the same moment, and describes the live notes that both then have. */
async function exchange(one, other) {
  const ofOne = await one.backUp();
  await mergeTwice(one, await other.backUp());
  await mergeTwice(other, ofOne);
  const view = await one.view();
  expect(await other.view()).toEqual(view);
  expect([await one.pull(other), await other.pull(one)]).toEqual([{}, {}]);
  return view.notes
    .filter(({ isDeleted }) => !isDeleted)
    .map(({ fields, tags, cards: [card] }) => `${fields.join("=")} [${tags}] in ${card.deck}, ${card.log.length}`)
    .sort();
}

test("a text file that was imported on both sides is kept once, with both sides' reviews and tags", async () => {
  const [laptop, phone] = [await deviceWith(WORDS), await deviceWith(WORDS)];
  for (const device of [laptop, phone]) await review(device, "one");
  await act(laptop, "two", { kind: "tag", tags: ["a"] });
  await act(phone, "two", { kind: "tag", tags: ["b"] });
  const { key } = await cardOf(phone, "one");
  expect(await phone.pull(laptop)).toEqual({ joinedNotes: 3, changedNotes: 1, reviews: 1 });
  expect((await cardOf(phone, "one")).key).toBe(key);
  expect(await exchange(laptop, phone)).toEqual([
    "one=eins [] in Words, 2",
    "three=drei [] in Words, 0",
    "two=zwei [a,b] in Words, 0",
  ]);
  expect(await phone.importText(WORDS)).toMatchObject({ added: 0, updated: 0 });
});

test("twins are found after edits, moves and a download under another name", async () => {
  const [laptop, phone] = [await deviceWith(WORDS), await deviceWith(WORDS, "Words (1).csv")];
  await edit(laptop, "one", ["1", "Eins"]);
  await review(phone, "one");
  await act(phone, "two", { kind: "move", deck: "Hard" });
  await edit(laptop, "three", ["3", "drei"]);
  await edit(phone, "three", ["III", "drei"]);
  expect(await exchange(laptop, phone)).toEqual([
    "1=Eins [] in Words (1), 1",
    "3=drei [merge-conflict] in Words, 0",
    "III=drei [] in Words (1), 0",
    "two=zwei [] in Hard, 0",
  ]);
});

test("notes from release 0.1.0, which kept no record of edits, are joined too", async () => {
  const [laptop, phone] = [await deviceWith(WORDS), await deviceWith(WORDS)];
  await phone.learner.decks.rename(await phone.deckId("Words"), "Zahlen");
  await edit(phone, "two", ["two", "zwo"]);
  for (const [index, device] of [laptop, phone].entries()) {
    await review(device, "two");
    await device.db.editTime.deleteMany();
    // As that release made them: the time of the import, the row, and a random part.
    for (const [row, { id }] of (await device.db.note.findMany({ orderBy: { id: "asc" } })).entries())
      await device.db.note.updateMany({ where: { id }, data: { guid: `mfx2k9a${index}000${row}9f86d081` } });
  }
  expect(await exchange(laptop, phone)).toEqual([
    "one=eins [] in Zahlen, 0",
    "three=drei [] in Zahlen, 0",
    "two=zwei [merge-conflict] in Words, 0",
    "two=zwo [] in Zahlen, 2",
  ]);
});

test("rows with one front, or with one text, each keep their own history", async () => {
  const file = csv("bank,Ufer,", "bank,Kasse,", "no,nein,a", "no,nein,b");
  const [laptop, phone] = [await deviceWith(file), await deviceWith(file)];
  for (const device of [laptop, phone]) for (const text of ["Ufer", "nein"]) await review(device, text);
  expect(await exchange(laptop, phone)).toEqual([
    "bank=Kasse [] in Words, 0",
    "bank=Ufer [] in Words, 2",
    "no=nein [a] in Words, 2",
    "no=nein [b] in Words, 0",
  ]);
});

test.each([
  ["a row that two decks share", csv("no,no,", "yes,sí,"), csv("no,no,", "yes,sì,"), "Italian.csv", 4],
  ["one row in two decks", csv("no,no,"), csv("no,no,"), "Italian.csv", 2],
  ["the same fronts in another language", WORDS, csv("one,un,", "two,deux,", "three,trois,"), "Words.csv", 6],
  ["a few rows of a longer list", csv("a,1,", "b,2,"), csv("a,1,", "b,2,", "c,3,", "d,4,", "e,5,"), "Long.csv", 7],
])("other files' notes stay apart: %s", async (_, mine, theirs, fileName, count) => {
  expect(await exchange(await deviceWith(mine), await deviceWith(theirs, fileName))).toHaveLength(count);
});

test("notes that were typed in, or that have guids of their own, stay apart", async () => {
  const [laptop, phone] = [await openDevice(), await openDevice()];
  for (const [id, device] of Object.entries({ laptop, phone })) {
    await addNote(device.learner, id, ["one", "eins"]);
    await device.importText(`front,back,guid\ntwo,zwei,${id}2\n`);
  }
  expect(await exchange(laptop, phone)).toHaveLength(4);
});

test("a deletion takes a twin only once they are joined", async () => {
  const file = `${WORDS}bank,Ufer,\nbank,Kasse,\n`;
  const [laptop, phone] = [await deviceWith(file), await deviceWith(file)];
  await act(laptop, "Ufer", { kind: "delete" });
  await act(phone, "Kasse", { kind: "delete" });
  const notes = await exchange(laptop, phone);
  expect(notes.slice(0, 2)).toEqual(["bank=Kasse [] in Words, 0", "bank=Ufer [] in Words, 0"]);
  await act(phone, "one", { kind: "delete" });
  expect(await exchange(laptop, phone)).toEqual(notes.filter((note) => !note.startsWith("one")));
});

test("a backup or an export from before the join still names the same notes", async () => {
  const [laptop, phone] = [await deviceWith(WORDS), await deviceWith(WORDS)];
  const backup = await phone.backUp();
  const path = newPath();
  const context = { learner: phone.learner, platform: nodePlatform, onProgress() {} };
  await exportFile(context, { path, format: "apkg", timeZone: "UTC", courseNotes: [] });
  await exchange(laptop, phone);
  await act(phone, "one", { kind: "delete" });
  const notes = await exchange(laptop, phone);
  await laptop.merge(backup);
  expect(await exchange(laptop, phone)).toEqual(notes);
  await phone.importPackage(path);
  expect(await phone.db.note.count()).toBe(3);
});

test("twins that one device holds apart become one when another has joined them", async () => {
  const [laptop, phone, tablet] = [await deviceWith(WORDS), await deviceWith(WORDS), await openDevice()];
  await tablet.pull(laptop);
  await tablet.pull(phone);
  for (const device of [laptop, phone, tablet]) await review(device, "one");
  const { key } = await cardOf(phone, "one");
  await phone.act([key], { kind: "delete" });
  await laptop.pull(phone);
  await phone.act([key], { kind: "restore" });
  await laptop.pull(phone);
  expect(await laptop.db.note.count()).toBe(4);
  expect(await exchange(laptop, tablet)).toEqual([
    "one=eins [] in Words, 3",
    "three=drei [] in Words, 0",
    "two=zwei [] in Words, 0",
  ]);
});
