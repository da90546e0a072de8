import fc from "fast-check";
import { expect, test } from "vitest";
import { buildQueue } from "@/engine/review/queue";
import { DAY_MS } from "@/engine/review/schedule";
import { todayAt } from "@/engine/review/study-day";
import { addNote, NOW_MS, openLearner, rate, UTC } from "@/prisma/testing";
import { countDecks } from "./deck-counts";

const TODAY = todayAt(NOW_MS, UTC);
const HISTORIES = {
  new: () => {},
  due: (learner, key, index) => rate(learner, key, "easy", NOW_MS - (40 + index) * DAY_MS),
  learning: (learner, key) => rate(learner, key, "again", NOW_MS - 2 * DAY_MS),
  answered: (learner, key) => rate(learner, key, "easy"),
  bury: (learner, key) => learner.browser.act([key], { kind: "bury" }, TODAY),
  suspend: (learner, key) => learner.browser.act([key], { kind: "suspend" }, TODAY),
};
const card = fc.record({
  deck: fc.constantFrom("A", "A::B", "A::B::C", "D"),
  history: fc.constantFrom("new", "new", "due", "due", ...Object.keys(HISTORIES)),
});

test.each([1, 2, 3])("a deck's counts are what its round serves (collection %i)", async (seed) => {
  const learner = await openLearner();
  const notes = fc.sample(fc.array(card, { minLength: 1, maxLength: 4 }), { seed, numRuns: 16 });
  for (const [index, cards] of notes.entries()) {
    const text = cards.map((_, ordinal) => `{{c${ordinal + 1}::x}}`).join(" ");
    await addNote(learner, `n${index}`, [text], { typeId: "cloze" }, NOW_MS + index);
    for (const [ordinal, { deck, history }] of cards.entries()) {
      await learner.browser.act([`note:n${index}/${ordinal}`], { kind: "move", deck }, TODAY);
      await HISTORIES[history](learner, `note:n${index}/${ordinal}`, index);
    }
  }
  const decks = await learner.decks.all();
  for (const [review, fresh, burySiblings] of [
    [200, 20, true],
    [200, 20, false],
    [0, 20, true],
    [1, 20, true],
    [2, 2, true],
  ]) {
    const allowance = { review, new: fresh, burySiblings };
    const counted = await countDecks(learner.schedules, decks, TODAY, allowance);
    for (const { id, name } of decks) {
      const cards = await learner.schedules.candidates(
        await learner.browser.scopeOf({ deck: id, tag: "" }),
        TODAY,
        allowance,
      );
      expect(counted.get(id), `${name} ${JSON.stringify(allowance)}`).toMatchObject(
        buildQueue(cards, TODAY, allowance).counts,
      );
    }
  }
});
