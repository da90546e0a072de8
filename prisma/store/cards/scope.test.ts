import { expect, test } from "vitest";
import { cardSearch } from "@/engine/decks/actions";
import { todayAt } from "@/engine/review/study-day";
import { collectDeck } from "@/operations/transfer/collect-deck";
import { addNote, NOW_MS, openLearner, UTC } from "../../testing";
import { putRows } from "../database/bulk";

const TODAY = todayAt(NOW_MS, UTC);
const SETTING = { today: TODAY, leechLapses: 8, courseCards: new Map() };
const ROOM = { new: 20, review: 200, burySiblings: true };
/** More than a query's 32,766 parameters. */
const MANY = Array.from({ length: 33_000 }, (_, index) => index);

const found = async (learner, search) =>
  (await learner.browser.find(cardSearch.parse(search), SETTING, 0)).cards.map(({ noteId }) => noteId);
const studied = async (learner, query) =>
  (await learner.schedules.candidates(await learner.browser.scopeOf(query), TODAY, ROOM)).map(({ noteId }) => noteId);

test("a tag includes its descendants, and no other tag", async () => {
  const learner = await openLearner();
  const tags = ["a_%", "a_%::x", "a_%::😀", "ab%::x", "a_%:x", "a_%;", "a\\::x", "a::x"];
  for (const [index, tag] of tags.entries())
    await addNote(learner, `n${index}`, ["q", "a"], { tags: [tag] }, NOW_MS - index);
  expect(await found(learner, { tag: "a_%" })).toEqual(["n0", "n1", "n2"]);
  expect(await found(learner, { tag: "a\\" })).toEqual(["n6"]);
});

test("a tag with 33,000 below it is browsed and studied", async () => {
  const learner = await openLearner();
  const { userId, write } = learner.scope;
  await addNote(learner, "n", ["q", "a"]);
  await addNote(learner, "other", ["q", "a"]);
  const rows = MANY.map((index) => ({ userId, noteId: "n", name: `all::${index}` }));
  await write((db) => putRows(db, "NoteTag", rows, ["userId", "noteId", "name"]), true);
  expect(await found(learner, { tag: "all" })).toEqual(["n"]);
  expect(await studied(learner, { deck: "", tag: "all" })).toEqual(["n"]);
  expect(await learner.notes.tags(1000)).toHaveLength(1000);
  expect((await learner.schedules.logs(MANY.map(String))).size).toBe(0);
});

test("a deck with 33,000 inside it is browsed, studied, exported, deleted and brought back", async () => {
  const learner = await openLearner();
  const { userId, write } = learner.scope;
  const rows = MANY.map((index) => ({ userId, id: `deck:${index}`, name: `All::${index}` }));
  await write((db) => putRows(db, "Deck", [{ userId, id: "deck:all", name: "All" }, ...rows], ["userId", "id"]), true);
  for (const [index, deck] of ["All::32999", "All::0", "Other", "All::20000"].entries())
    await addNote(learner, `n${index}`, ["q", "a"], { deck }, NOW_MS + index);

  expect(await found(learner, { deck: "deck:all" })).toEqual(["n3", "n1", "n0"]);
  expect(await studied(learner, { deck: "deck:all", tag: "" })).toEqual(["n0", "n1", "n3"]);
  const exported = await collectDeck(learner, { deck: "All", withHistory: true, settings: UTC, courseNotes: [] });
  expect(exported.notes).toHaveLength(3);
  const decks = await learner.decks.delete("deck:all", 77);
  expect(await found(learner, {})).toEqual(["n2"]);
  await learner.browser.undo({ deletedMs: 77, decks }, NOW_MS);
  expect(await learner.browser.keysOf(cardSearch.parse({ deck: "deck:all" }), SETTING)).toHaveLength(3);
});
