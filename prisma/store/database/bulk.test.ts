import { expect, test } from "vitest";
import { addNote, openLearner, rate } from "../../testing";
import { findRows } from "./bulk";

test("findRows gives the rows that Prisma gives, with the same types, and only the user's own", async () => {
  const learner = await openLearner();
  const { db, userId } = learner.scope;
  await addNote(learner, "n", ["a", "b"]);
  const keys = ["note:n/0", "ruby/a"];
  for (const key of [...keys, "ruby/other"]) await rate(learner, key, "good");

  for (const [table, model, column] of [
    ["Card", db.card, "key"],
    ["CardEvent", db.cardEvent, "cardKey"],
  ]) {
    const expected = await model.findMany({ where: { [column]: { in: keys } } });
    expect(expected).toHaveLength(2);
    expect(new Set(await findRows(db, table, userId, column, keys))).toEqual(new Set(expected));
    expect(await findRows(db, table, "somebody else", column, keys)).toEqual([]);
  }
});
