import { expect, test } from "vitest";
import { todayAt } from "@/engine/review/study-day";
import { addNote, NOW_MS, openLearner, UTC } from "../../testing";

const TODAY = todayAt(NOW_MS, UTC);

async function opened() {
  const learner = await openLearner();
  await addNote(learner, "n", ["dog", "pes"], { tags: ["a", "b"] });
  const base = await learner.notes.version("n");
  const edit = ({ fields = base.fields, ...changes }) =>
    addNote(learner, "n", fields, { ...base, fields, ...changes, base });
  return { learner, edit };
}

test("an old edit undoes no Move, Tag or edit of another field", async () => {
  const { learner, edit } = await opened();
  await learner.browser.act(["note:n/0"], { kind: "move", deck: "Czech" }, TODAY);
  await learner.browser.act(["note:n/0"], { kind: "tag", tags: ["c"] }, TODAY);
  await edit({ fields: ["a dog", "pes"] });
  expect(await edit({ fields: ["dog", "pejsek"], tags: ["b", "d"] })).toMatchObject({ id: "n", outcome: "merged" });
  expect(await learner.notes.version("n")).toMatchObject({
    fields: ["a dog", "pejsek"],
    tags: ["b", "c", "d"],
    deck: "Czech",
  });
});

test("an old edit does not bring back a deck's old name", async () => {
  const { learner, edit } = await opened();
  await learner.decks.rename((await learner.decks.all())[0].id, "Czech");
  await edit({ fields: ["a dog", "pes"] });
  expect(await learner.decks.all()).toMatchObject([{ name: "Czech" }]);
});

test("two edits of the same field are both kept, and a repeated request makes one copy", async () => {
  const { learner, edit } = await opened();
  expect(await edit({ fields: ["dog", "first"] })).toMatchObject({ outcome: "saved" });
  const copy = await edit({ fields: ["dog", "second"] });
  expect(await edit({ fields: ["dog", "second"] })).toMatchObject({ id: copy.id, outcome: "copied" });
  expect((await learner.notes.version("n")).fields).toEqual(["dog", "first"]);
  expect((await learner.notes.version(copy.id)).fields).toEqual(["dog", "second"]);
  expect((await learner.statistics.states()).new).toBe(2);
});

test("a change of type conflicts with any other change of the text", async () => {
  const { edit } = await opened();
  await edit({ fields: ["dog", "pejsek"] });
  expect(await edit({ typeId: "cloze", fields: ["{{c1::dog}}", "pes"] })).toMatchObject({ outcome: "copied" });
});

test("a new note whose id is taken overwrites nothing", async () => {
  const { learner } = await opened();
  expect(await addNote(learner, "n", ["dog", "pes"], { base: null })).toMatchObject({ id: "n", tags: ["a", "b"] });
  expect((await addNote(learner, "n", ["cat", "kočka"], { base: null })).id).not.toBe("n");
  expect((await learner.notes.version("n")).fields).toEqual(["dog", "pes"]);
});

test("an edit of a note that was deleted meanwhile brings it back, and says so", async () => {
  const { learner, edit } = await opened();
  await learner.browser.act(["note:n/0"], { kind: "delete" }, TODAY);
  expect(await edit({ fields: ["a dog", "pes"] })).toMatchObject({ outcome: "restored" });
  expect(await learner.notes.cardsOf("n")).toHaveLength(1);
});
