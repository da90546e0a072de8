import fc from "fast-check";
import { expect, test } from "vitest";
import { cardAfter, cardEventsOf } from "@/engine/progress/progress";
import { replay, UNSTARTED } from "@/engine/review/log";
import { DAY_MS, RATINGS } from "@/engine/review/schedule";
import { outcomesFor } from "@/engine/review/scheduler";
import { studyDayOf, todayAt } from "@/engine/review/study-day";
import { addLog, sumOf } from "@/engine/review/tally";
import { addNote, NOW_MS, openLearner, rate, UTC } from "../../testing";

const STEPS = fc.array(
  fc.tuple(
    fc.constantFrom(...RATINGS, ...RATINGS, "suspend", "unsuspend", "bury", "reset", "add", "undo"),
    fc.constantFrom(1, 600_000, DAY_MS, 30 * DAY_MS),
  ),
  { minLength: 1, maxLength: 14 },
);

/** What a page would send for these steps. */
function changesFor(cardKey, steps) {
  const changes = [];
  let atMs = NOW_MS;
  for (const [step, gapMs] of steps) {
    atMs += gapMs;
    const { schedule } = cardAfter(UNSTARTED, cardKey, changes);
    const action = RATINGS.includes(step)
      ? {
          kind: "review",
          rating: step,
          durationMs: 1234,
          day: studyDayOf(atMs, UTC),
          schedule: outcomesFor(cardKey, schedule, atMs, UTC)[step].schedule,
        }
      : {
          kind: step,
          ...(step === "bury" && { untilMs: atMs + DAY_MS }),
          ...(step === "undo" && { targetId: changes.at(-1)?.id ?? "none" }),
        };
    changes.push({ type: "card", id: `e${changes.length}`, cardKey, atMs, action });
  }
  return changes;
}

const statusOf = async (learner, key) => (await learner.schedules.statuses([key])).get(key);
const talliesOf = async (learner) =>
  new Map(
    (await learner.schedules.days()).filter(({ durationMs }) => durationMs).map(({ day, ...tally }) => [day, tally]),
  );

test("delivered twice and out of order, events give the caches that replaying the log gives", async () => {
  const learner = await openLearner();
  const expected = new Map();
  let round = 0;
  await fc.assert(
    fc.asyncProperty(STEPS, fc.gen(), async (steps, generate) => {
      const key = `course/${round++}`;
      const changes = changesFor(key, steps);
      const delivered = generate(fc.shuffledSubarray, [...changes, ...changes], { minLength: changes.length * 2 });
      while (delivered.length > 0) await learner.save(delivered.splice(0, generate(fc.integer, { min: 1, max: 6 })));

      const log = (await learner.schedules.logs([key])).get(key);
      expect(log.toSorted((a, b) => a.atMs - b.atMs)).toEqual(changes.flatMap(cardEventsOf));
      expect(await statusOf(learner, key)).toEqual(replay(log));
      expect(await statusOf(learner, key)).toEqual(cardAfter(UNSTARTED, key, changes));
      addLog(expected, log);
      expect(await talliesOf(learner)).toEqual(expected);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("undo restores the card, its sibling and the day exactly", async () => {
  const learner = await openLearner();
  let round = 0;
  await fc.assert(
    fc.asyncProperty(STEPS, async (steps) => {
      fc.pre(steps.at(-1)[0] !== "undo");
      const { id } = await addNote(learner, `n${round++}`, ["a", "b"], { typeId: "reversed" });
      const changes = changesFor(`note:${id}/0`, steps);
      const last = changes.pop();
      const state = async () => [
        (await learner.notes.cardsOf(id)).map((card) => ({ ...card, status: { ...card.status, lastEventMs: 0 } })),
        await talliesOf(learner),
      ];
      await learner.save(changes);
      const before = await state();
      await learner.save([last]);
      await learner.save([{ ...last, id: "undo", atMs: last.atMs + 1, action: { kind: "undo", targetId: last.id } }]);
      expect(await state()).toEqual(before);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test("two devices that review the same card keep both reviews, and agree on the later", async () => {
  const learner = await openLearner();
  const [phone] = changesFor("course/card", [["again", 5000]]);
  const [desk] = changesFor("course/card", [["easy", 1000]]);
  await learner.save([{ ...phone, id: "phone" }]);
  await learner.save([{ ...desk, id: "desk" }]);
  expect((await statusOf(learner, "course/card")).schedule).toEqual(phone.action.schedule);
  expect(sumOf(await learner.schedules.days())).toMatchObject({ newCards: 1, learning: 1, agains: 1 });
});

test("a bulk action, made without reading the logs, agrees with them and can be undone", async () => {
  const learner = await openLearner();
  const keys = ["course/a", "course/b"];
  await rate(learner, keys[0], "easy");
  const { undo } = await learner.browser.act(keys, { kind: "reset" }, todayAt(NOW_MS - 1, UTC));
  for (const [key, log] of await learner.schedules.logs(keys))
    expect(await statusOf(learner, key)).toEqual({ ...replay(log), schedule: null });
  await learner.browser.undo(undo, NOW_MS);
  expect([...(await learner.schedules.statuses(keys)).values()]).toMatchObject([
    { schedule: { state: "review" } },
    { isJoined: false },
  ]);
});
