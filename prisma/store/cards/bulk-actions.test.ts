import { expect, test } from "vitest";
import { undoRequest } from "@/engine/decks/actions";
import { todayAt } from "@/engine/review/study-day";
import { addNote, NOW_MS, openLearner, rate, UTC } from "../../testing";

const TODAY = todayAt(NOW_MS, UTC);
const deckId = async (learner, wanted) => (await learner.decks.all()).find(({ name }) => name === wanted).id;

test("Tag and Untag know a tag in any letter case", async () => {
  const learner = await openLearner();
  await addNote(learner, "a", ["a", "b"], { tags: ["Ruby", "Čeština", "kept"] });
  await addNote(learner, "b", ["c", "d"]);
  const act = (kind, ...tags) => learner.browser.act(["note:a/0", "note:b/0", "course/card"], { kind, tags }, TODAY);
  expect(await act("untag", "ruby", "čEŠTINA")).toMatchObject({ cards: 1, unchanged: 1, ofCourses: 1 });
  expect(await act("tag", "KEPT")).toMatchObject({ cards: 1, unchanged: 1 });
  expect((await learner.notes.version("a")).tags).toEqual(["kept"]);
  await expect(act("tag", ...Array.from({ length: 500 }, (_, index) => `t${index}`))).rejects.toThrow("over 500 tags");
});

test("an action counts only the cards that it changed, and offers no Undo for none", async () => {
  const learner = await openLearner();
  await addNote(learner, "n", ["a", "b"]);
  await rate(learner, "note:n/0", "easy");
  const act = (kind) => learner.browser.act(["note:n/0"], { kind, deck: "Other", tags: ["x"] }, TODAY);
  for (const kind of ["suspend", "unsuspend", "bury", "unbury", "reset", "move", "tag", "untag", "delete", "restore"]) {
    expect(await act(kind), kind).toMatchObject({ cards: 1, unchanged: 0 });
    expect(await act(kind), kind).toMatchObject({ cards: 0, unchanged: 1, undo: null });
  }
  await act("delete");
  expect(await act("suspend")).toMatchObject({ cards: 0, unchanged: 0, deleted: 1 });
});

test("a bulk reset can be undone for one card", async () => {
  const learner = await openLearner();
  const keys = ["course/a", "course/b"];
  for (const key of keys) await rate(learner, key, "easy");
  const { undo } = await learner.browser.act(keys, { kind: "reset" }, TODAY);
  await learner.browser.undo({ ...undo, cardKey: "course/a" }, NOW_MS);
  const statuses = await learner.schedules.statuses(keys);
  expect(keys.map((key) => statuses.get(key).schedule?.state)).toEqual(["review", undefined]);
});

test.each([false, true])(
  "a deleted deck's Undo brings back the card that joined its sibling (remade: %s)",
  async (isRemade) => {
    const learner = await openLearner();
    await addNote(learner, "pair", ["dog", "pes"], { typeId: "reversed" });
    await addNote(learner, "alone", ["cat", "kočka"], { deck: "Back" });
    await learner.browser.act(["note:pair/1"], { kind: "move", deck: "Back" }, TODAY);
    const home = await deckId(learner, "Ruby");
    const decks = await learner.decks.delete(await deckId(learner, "Back"), 77);
    expect(decks).toMatchObject([{ deletedCards: 1, moved: { [home]: ["note:pair/1"] } }]);
    if (isRemade) await learner.decks.create("Back");

    await learner.browser.undo(undoRequest.parse({ deletedMs: 77, decks }), NOW_MS);
    const back = await deckId(learner, "Back");
    const cards = [...(await learner.notes.cardsOf("pair")), ...(await learner.notes.cardsOf("alone"))];
    expect(cards.map((card) => card.deckId)).toEqual([home, back, back]);
  },
);

test("a deck that was renamed or deleted elsewhere is not claimed to be renamed, deleted or made", async () => {
  const learner = await openLearner();
  expect([await learner.decks.create("A"), await learner.decks.create("A")]).toEqual([true, false]);
  const id = await deckId(learner, "A");
  expect([await learner.decks.rename(id, "B", "A"), await learner.decks.rename(id, "C", "A")]).toEqual([null, "B"]);
  await learner.decks.delete(await deckId(learner, "B"), 77);
  await expect(learner.decks.rename(id, "C", "B")).rejects.toThrow("deleted elsewhere");
  await expect(learner.decks.delete(id, 78)).rejects.toThrow("deleted elsewhere");
});
