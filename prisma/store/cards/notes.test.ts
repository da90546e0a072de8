import { expect, test } from "vitest";
import { cardSearch } from "@/engine/decks/actions";
import { DAY_MS } from "@/engine/review/schedule";
import { todayAt } from "@/engine/review/study-day";
import { addNote, NOW_MS, openLearner, openStore, rate, UTC } from "../../testing";

const TODAY = todayAt(NOW_MS, UTC);
const SETTING = { today: TODAY, leechLapses: 8, courseCards: new Map([["course/met", "About method_missing"]]) };
const found = async (learner, search) =>
  (await learner.browser.find(cardSearch.parse(search), SETTING, 0)).cards.map(({ key }) => key).sort();
const deckNames = async (learner) => (await learner.decks.all()).map(({ name }) => name);
const deckId = async (learner, wanted) => (await learner.decks.all()).find(({ name }) => name === wanted).id;

test("fixing a typo keeps the history, and so does taking a cloze out and putting it back", async () => {
  const learner = await openLearner();
  const write = (text) => addNote(learner, "n", [text], { typeId: "cloze" });
  await write("{{c1::sned}} and {{c2::call}}");
  const { action } = await rate(learner, "note:n/1", "easy");
  await write("{{c1::send}} and call");
  expect(await found(learner, {})).toEqual(["note:n/0"]);
  await write("{{c1::send}} and {{c2::call}}");
  expect((await learner.notes.cardsOf("n")).map(({ status }) => status.schedule)).toEqual([null, action.schedule]);
});

test("a note that makes no card, and an edit of an old version, are refused", async () => {
  const learner = await openLearner();
  await expect(addNote(learner, "n", ["no blank"], { typeId: "cloze" })).rejects.toThrow("Nothing is hidden");
  await expect(addNote(learner, "n", [" ", "back"])).rejects.toThrow("Fill in Front");
  const { modifiedMs: editedFromMs } = await addNote(learner, "n", ["a", "b"]);
  await addNote(learner, "n", ["a", "first tab"], { editedFromMs });
  await expect(addNote(learner, "n", ["a", "second tab"], { editedFromMs })).rejects.toThrow("changed elsewhere");
});

test("search ignores case and accents, takes SQL's wildcards as text, and covers started course cards", async () => {
  const learner = await openLearner();
  await addNote(learner, "a", ["Příliš `method_missing`", "100%"], { tags: ["ruby::hooks"], deck: "A::B" });
  await addNote(learner, "b", ["methodXmissing", "1000 \\d"], { tags: ["ruby_"], deck: "AB" });
  await rate(learner, "course/met", "good");
  await rate(learner, "course/unserved", "good");
  expect(await found(learner, { q: "METHOD_missing" })).toEqual(["course/met", "note:a/0"]);
  expect(await found(learner, { q: "prilis 100%" })).toEqual(["note:a/0"]);
  expect(await found(learner, { q: '"1000 \\d"' })).toEqual(["note:b/0"]);
  expect(await found(learner, { tag: "ruby" })).toEqual(["note:a/0"]);
  expect(await found(learner, { deck: await deckId(learner, "A") })).toEqual(["note:a/0"]);
  expect(await found(learner, { show: "due" })).toEqual(["course/met"]);
});

test("deleting a card takes its siblings, and counts them", async () => {
  const learner = await openLearner();
  await addNote(learner, "n", ["dog", "pes"], { typeId: "reversed" });
  expect(await learner.browser.act(["note:n/0"], { kind: "delete" }, TODAY)).toMatchObject({ cards: 2 });
  expect(await found(learner, {})).toEqual([]);
  expect(await learner.browser.act(["note:n/1"], { kind: "restore" }, TODAY)).toMatchObject({ cards: 2 });
});

test("a deck is renamed with its children, and comes back whole after a deletion", async () => {
  const learner = await openLearner();
  await addNote(learner, "n", ["a", "b"], { deck: " A :: B " });
  await learner.decks.create("A 10");
  await learner.decks.create("A 9");
  await rate(learner, "note:n/0", "easy");
  await expect(learner.decks.rename(await deckId(learner, "A"), "A::B::C")).rejects.toThrow("inside itself");
  await expect(learner.decks.rename(await deckId(learner, "A"), "A 9")).rejects.toThrow("a deck of that name");
  await learner.decks.rename(await deckId(learner, "A"), "A 9::Z");
  expect(await deckNames(learner)).toEqual(["A 9", "A 9::Z", "A 9::Z::B", "A 10"]);

  const before = [await learner.decks.all(), await learner.notes.cardsOf("n")];
  const decks = await learner.decks.delete(await deckId(learner, "A 9"), 77);
  expect([await deckNames(learner), await found(learner, {}), await found(learner, { show: "deleted" })]).toEqual([
    ["A 10"],
    [],
    ["note:n/0"],
  ]);
  await learner.browser.undo({ deletedMs: 77, decks }, NOW_MS);
  expect([await learner.decks.all(), await learner.notes.cardsOf("n")]).toEqual(before);
});

test("a round gets one card of each note up to the limit, however many siblings lie between", async () => {
  const learner = await openLearner();
  const cloze = Array.from({ length: 9 }, (_, index) => `{{c${index + 1}::x}}`).join(" ");
  for (const index of [1, 2, 3, 4]) await addNote(learner, `n${index}`, [cloze], { typeId: "cloze" }, NOW_MS + index);
  await rate(learner, "note:n1/0", "easy");
  const keys = async (today) =>
    (await learner.schedules.candidates({}, today, { new: 2, review: 5, burySiblings: true })).map(({ key }) => key);
  expect((await keys(TODAY)).slice(0, 2)).toEqual(["note:n2/0", "note:n3/0"]);
  expect((await keys(todayAt(NOW_MS + DAY_MS, UTC))).slice(0, 2)).toEqual(["note:n1/1", "note:n2/0"]);
  expect(await learner.statistics.states()).toEqual({ new: 35, learning: 0, young: 1, mature: 0, suspended: 0 });
  expect(await learner.statistics.histogram("stability", [1, 100])).toEqual([0, 1, 0]);
});

test("a picture's size is kept with it, for its owner alone", async () => {
  const store = await openStore();
  const { media } = store.of("local");
  const svg = (attributes) => Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" ${attributes}/>`);
  await media.add("a.svg", svg('width="40.4" height="30"'));
  await media.add("vast.svg", svg('width="1e12" height="30"'));
  await media.add("a.wav", svg('width="40" height="30"'));
  const absent = Array.from({ length: 1200 }, (_, index) => `${index}.png`);
  expect(Object.fromEntries(await media.sizes([...absent, "a.svg", "vast.svg", "a.wav"]))).toEqual({
    "a.svg": { width: 40, height: 30 },
    "vast.svg": null,
    "a.wav": null,
  });
  expect((await store.of("other").media.sizes(["a.svg"])).size).toBe(0);
});

test("a second file of the same name gets its own, and one user's cards are not another's", async () => {
  const store = await openStore();
  const learner = store.of("local");
  const add = (...bytes) => learner.media.add("a.png", new Uint8Array(bytes));
  expect([await add(1), await add(1), await add(2)]).toEqual([
    "a.png",
    "a.png",
    expect.stringMatching(/^a-\w{12}\.png$/),
  ]);
  await addNote(learner, "n", ["a", "b"]);
  const other = store.of("other");
  expect([await found(other, {}), await other.media.read("a.png"), (await other.notes.byId(["n"])).size]).toEqual([
    [],
    null,
    0,
  ]);
});
