import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readPackage } from "@/engine/decks/anki/read-package";
import { writePackage } from "@/engine/decks/anki/write-package";
import { sampleDeck, withSampleDecks } from "@/engine/decks/testing";
import { readTextDeck } from "@/engine/decks/text/read-text";
import { writeTextDeck } from "@/engine/decks/text/write-text";
import { DAY_MS } from "@/engine/review/schedule";
import { todayAt } from "@/engine/review/study-day";
import { nodePlatform } from "@/hosts/server/platform/platform";
import { collectDeck } from "@/operations/transfer/collect-deck";
import { addNote, NOW_MS, openLearner, rate, scratchFolder, UTC } from "../../testing";
import { importDeck } from "./import";

const OPTIONS = { fileDeck: "cards", isDryRun: false, settings: UTC, courseKeys: [], nowMs: NOW_MS, onProgress() {} };
const gather = (learner, more = {}) =>
  collectDeck(learner, { withHistory: true, settings: UTC, courseNotes: [], ...more });
const importText = (learner, text, more = {}) =>
  importDeck(learner.scope, readTextDeck(Buffer.from(text), { fileName: "cards.tsv" }), { ...OPTIONS, ...more });
const rowsOf = async (learner) => (await gather(learner)).notes.map(({ fields, cards }) => [...fields, cards[0].deck]);

async function importPackage(learner, path, more = {}) {
  const file = await readPackage(nodePlatform, path, UTC);
  return importDeck(learner.scope, file, { ...OPTIONS, ...more }).finally(file.close);
}

async function exported(learner, more) {
  const path = join(scratchFolder(), "out.apkg");
  await writePackage(nodePlatform, path, await gather(learner, more), UTC);
  return path;
}

/** All that a package can hold: it keeps times of change to the second. */
async function everything(learner) {
  const { notes, media } = await gather(learner);
  return {
    notes: notes
      .map((note) => ({
        ...note,
        modifiedMs: 0,
        cards: note.cards.map((card) => ({ ...card, modifiedMs: 0, position: 0 })),
      }))
      .sort((a, b) => (a.guid < b.guid ? -1 : 1)),
    media: await Promise.all(
      media.map(async ({ name, read }) => [name, Buffer.from(await read()).toString("base64")]),
    ).then((files) => files.sort()),
    days: await learner.schedules.days().then((days) => days.sort((a, b) => a.day - b.day)),
  };
}

for (const [name, notes, cards, reviews, media, skipped] of [
  ["anki2-reversed.apkg", 242, 484, 0, 0, 0],
  ["anki21-six-note-types.apkg", 7, 10, 20, 1, 1],
  ["anki21-reviews-media.apkg", 5, 6, 7, 2, 0],
  ["anki21b-reviews-media.apkg", 5, 6, 23, 2, 0],
  ["anki21b-empty.apkg", 0, 0, 0, 0, 0],
]) {
  withSampleDecks(`${name} is stored whole, never doubles, and survives an export`, async () => {
    const learner = await openLearner();
    const report = await importPackage(learner, sampleDeck(name));
    expect(report).toMatchObject({
      notes,
      cards,
      reviews,
      media,
      added: notes,
      updated: 0,
      skipped: { length: skipped },
    });
    const stored = await everything(learner);
    const storedCards = stored.notes.flatMap((note) => note.cards);
    expect([storedCards.length, storedCards.flatMap(({ log }) => log).filter(({ rating }) => rating).length]).toEqual([
      cards,
      reviews,
    ]);

    const path = await exported(learner);
    for (const again of [sampleDeck(name), path])
      expect(await importPackage(learner, again)).toMatchObject({ added: 0, updated: 0 });
    expect(await everything(learner)).toEqual(stored);
    const other = await openLearner();
    await importPackage(other, path);
    expect(await everything(other)).toEqual(stored);
  });
}

withSampleDecks("Anki's text export gives its 20 notes, once", async () => {
  const learner = await openLearner();
  const text = readFileSync(sampleDeck("anki-text-czech.txt"));
  expect(await importText(learner, text)).toMatchObject({
    notes: 20,
    added: 20,
    decks: ["Literatura - Test kartičky."],
  });
  expect(await importText(learner, text)).toMatchObject({ notes: 20, added: 0, updated: 0 });
});

async function studied() {
  const learner = await openLearner();
  await learner.media.add("a.png", new Uint8Array([1]));
  await addNote(learner, "r", ["**bold** ![](a.png)", "=1+1"], { typeId: "reversed", tags: ["x::y"], deck: "A::B" });
  await addNote(learner, "c", ["`{{c1::Net::HTTP}}`", ""], { typeId: "cloze" });
  await addNote(learner, "p", ["puts 1", "1\n", ""], { typeId: "prints" });
  for (const [days, rating] of [
    [0, "easy"],
    [9, "good"],
    [40, "again"],
  ])
    await rate(learner, "note:r/0", rating, NOW_MS + days * DAY_MS);
  await rate(learner, "note:c/0", "good");
  await learner.browser.act(["note:r/1"], { kind: "suspend" }, todayAt(NOW_MS, UTC));
  return learner;
}

test("own cards come back from a package with their Markdown, history, due dates, suspension and pictures", async () => {
  const learner = await studied();
  const other = await openLearner();
  await importPackage(other, await exported(learner));
  expect(await everything(other)).toEqual(await everything(learner));
});

test.for(["csv", "tsv", "txt"])("importing one's own %s changes nothing", async (format) => {
  const learner = await studied();
  const before = await everything(learner);
  const file = readTextDeck(writeTextDeck((await gather(learner)).notes, format), { fileName: `a.${format}` });
  expect(await importDeck(learner.scope, file, OPTIONS)).toMatchObject({ notes: 3, added: 0, updated: 0 });
  expect(await everything(learner)).toEqual(before);
});

test("a package's newer text is taken, but neither its older text nor its lack of progress", async () => {
  const author = await openLearner();
  const learner = await openLearner();
  await addNote(author, "n", ["a", "tpyo"]);
  const first = await exported(author);
  await importPackage(learner, first);
  const [[key]] = await learner.schedules.cards((await learner.scope.db.card.findMany()).map((card) => card.key));
  const { action } = await rate(learner, key, "easy", NOW_MS + DAY_MS);

  await addNote(author, "n", ["a", "typo"], {}, NOW_MS + 2 * DAY_MS);
  await author.browser.act(["note:n/0"], { kind: "unbury" }, todayAt(NOW_MS + 2 * DAY_MS, UTC));
  expect(await importPackage(learner, await exported(author))).toMatchObject({ added: 0, updated: 1 });
  expect(await importPackage(learner, first)).toMatchObject({
    updated: 0,
    skipped: [{ reason: expect.stringContaining("newer") }],
  });
  expect(await rowsOf(learner)).toEqual([["a", "typo", "Ruby"]]);
  expect((await learner.schedules.statuses([key])).get(key).schedule).toEqual(action.schedule);
});

test("text is matched by deck and first field, and rows that differ are all kept", async () => {
  const learner = await openLearner();
  await importText(learner, "run\tverb\nrun\tnoun\nwalk\told\n");
  expect(
    await importText(learner, "run\tnoun\nrun\tverb\nwalk\tnew\njump\tup\n", { fileDeck: "cards (1)" }),
  ).toMatchObject({ added: 1, updated: 1 });
  expect(await importText(learner, "run\telsewhere\n", { deck: "Other" })).toMatchObject({ added: 1 });
  expect((await rowsOf(learner)).map(String).sort()).toEqual([
    "jump,up,cards",
    "run,elsewhere,Other",
    "run,noun,cards",
    "run,verb,cards",
    "walk,new,cards",
  ]);
});

test("a file with the same fronts and other backs is another deck, and overwrites nothing", async () => {
  const learner = await openLearner();
  await importText(learner, "dog\tchien\ncat\tchat\n", { fileDeck: "French" });
  await importText(learner, "dog\tHund\ncat\tKatze\n", { fileDeck: "German" });
  expect((await rowsOf(learner)).map(String).sort()).toEqual([
    "cat,Katze,German",
    "cat,chat,French",
    "dog,Hund,German",
    "dog,chien,French",
  ]);
});

test("a course's card goes back to its course, and does not become a note", async () => {
  const learner = await openLearner();
  const other = await openLearner();
  const { action } = await rate(learner, "course/card", "easy");
  const { type } = await addNote(learner, "n", ["a", "b"]);
  const note = { guid: "eigenclass:course/card", type, format: "html", fields: ["Q", "A"], tags: [] };
  const path = await exported(learner, {
    deck: "course",
    courseNotes: [{ key: "course/card", courseId: "course", deck: "Course", note }],
  });
  expect(await importPackage(other, path, { courseKeys: ["course/card"] })).toMatchObject({ notes: 1, reviews: 1 });
  expect([await rowsOf(other), (await other.schedules.courseStatuses()).get("course/card").schedule]).toEqual([
    [],
    action.schedule,
  ]);
});

test("a dry run, and an import that fails half way, store nothing", async () => {
  const learner = await openLearner();
  const path = await exported(await studied());
  expect(await importPackage(learner, path, { isDryRun: true })).toMatchObject({ added: 3, media: 1 });
  const onProgress = (share) => expect(share).toBeLessThan(1);
  await expect(importPackage(learner, path, { onProgress })).rejects.toThrow();
  expect([await everything(learner), await learner.decks.all(), await learner.media.names()]).toEqual([
    { notes: [], media: [], days: [] },
    [],
    [],
  ]);
});

test("a picture whose name is taken is renamed in its note, the same way each time", async () => {
  const learner = await openLearner();
  const path = await exported(await studied());
  await learner.media.add("a.png", new Uint8Array([2]));
  await importPackage(learner, path);
  expect(await importPackage(learner, path)).toMatchObject({ added: 0, updated: 0, skipped: [] });
  expect((await everything(learner)).media).toEqual([[expect.stringMatching(/^a-\w+\.png$/), "AQ=="]]);
});
