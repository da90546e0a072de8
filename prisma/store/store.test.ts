import fc from "fast-check";
import { expect, test } from "vitest";
import { saveRequest } from "@/engine/progress/changes";
import { draftsOf, exerciseAfter, NO_PROGRESS } from "@/engine/progress/progress";
import { snippetsAfter } from "@/engine/progress/snippets";
import { openLearner as learner } from "../testing";

function changeOf([type, text, flag], courseId, atMs) {
  const id = `${courseId}-${atMs}`;
  const exercise = { courseId, exerciseId: "e", atMs };
  return {
    draft: { type, ...exercise, answer: text, variant: 0, ...(flag && { editId: `${atMs}`, basedOn: {} }) },
    attempt: { type, id, ...exercise, answer: text, variant: 1, passed: flag },
    help: { type, id, ...exercise, kind: flag ? "hint" : "solution", number: flag ? atMs : 0 },
    restart: { type, id, ...exercise },
  }[type];
}

test("changes that arrive twice and out of order give what the page showed", async () => {
  const store = await learner();
  const kinds = fc.array(
    fc.tuple(fc.constantFrom("draft", "attempt", "help", "restart"), fc.string({ unit: "grapheme" }), fc.boolean()),
  );
  let round = 0;
  await fc.assert(
    fc.asyncProperty(kinds, fc.gen(), async (made, generate) => {
      const courseId = `course-${round++}`;
      const changes = made.map((kind, position) => changeOf(kind, courseId, position + 1));
      await store.save(generate(fc.shuffledSubarray, [...changes, ...changes], { minLength: changes.length * 2 }));
      expect((await store.exercises(courseId, ["e"])).get("e")).toEqual(
        exerciseAfter(NO_PROGRESS, courseId, "e", changes),
      );
      expect((await store.passedExercises(courseId)).has("e")).toBe(
        exerciseAfter(NO_PROGRESS, courseId, "e", changes).passed,
      );
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("a save from an older version keeps both answers, and reports the newer one", async () => {
  const store = await learner();
  const draft = (answer, editId, atMs, basedOn) => ({ ...changeOf(["draft", answer], "c", atMs), editId, basedOn });
  const answers = async () => draftsOf((await store.exercises("c", ["e"])).get("e")).map(({ answer }) => answer);
  await store.save([changeOf(["draft", "from 0.1.0"], "c", 1)]);
  const newer = draft("newer", "a", 2, { "": 1 });
  expect(await store.save([newer])).toEqual([]);

  await store.save([{ ...changeOf(["attempt", "from 0.1.0", false], "c", 3), leavesDraft: true }]);
  expect(await answers()).toEqual(["newer"]);
  expect(await store.save([draft("stale", "b", 4, { "": 1 })])).toEqual([newer]);
  expect(await answers()).toEqual(["stale", "newer"]);
  await store.save([draft("settled", "b", 5, { "": 1, a: 2 })]);
  expect(await answers()).toEqual(["settled"]);
});

test("deleting a snippet from an older version leaves the newer one", async () => {
  const store = await learner();
  const snippet = { type: "snippet", id: "s", title: "", source: "1", stdin: "", isDeleted: false };
  const shown = async () => snippetsAfter(await store.snippets(), []).map(([first]) => [first.source, first.isDeleted]);
  await store.save([
    { ...snippet, editId: "a", atMs: 1 },
    { ...snippet, editId: "a", atMs: 2, source: "2" },
    { ...snippet, editId: "b", atMs: 3, basedOn: { a: 1 }, isDeleted: true },
  ]);
  expect(await shown()).toEqual([["2", false]]);
  await store.save([{ ...snippet, editId: "b", atMs: 4, basedOn: { a: 2 }, source: "2", isDeleted: true }]);
  expect(await shown()).toEqual([["2", true]]);
});

test("an answer comes back whole, with a NUL made visible", async () => {
  const store = await learner();
  const answer = "'); DROP TABLE Draft; --\r\n\u0000 2024-01-01T00:00:00Z 🙂";
  await store.save(saveRequest.parse({ changes: [changeOf(["draft", answer], "c", 1)] }).changes);
  expect((await store.exercises("c", ["e"])).get("e").draft.answer).toBe(answer.replace("\0", "␀"));
});

test("a batch is stored whole or not at all", async () => {
  const store = await learner();
  await expect(
    store.save([changeOf(["attempt", "a", true], "c", 1), { ...changeOf(["help"], "c", 2), kind: "unknown" }]),
  ).rejects.toThrow();
  expect(await store.passedExercises("c")).toEqual(new Set());
});

test("the latest reading position comes first", async () => {
  const store = await learner();
  const at = (lessonId, anchor, atMs) => ({ type: "position", courseId: "c", lessonId, anchor, atMs });
  await store.save([at("a", "end", 3), at("b", "top", 2), at("a", "late-to-arrive", 1)]);
  expect((await store.positions()).map(({ anchor }) => anchor)).toEqual(["end", "top"]);
});

test("an exercise whose solution was shown joins the schedule as a new card", async () => {
  const store = await learner();
  await store.save([changeOf(["help", "", true], "hinted", 1), changeOf(["help", "", false], "shown", 2)]);
  expect([...(await store.schedules.courseStatuses())]).toMatchObject([
    ["shown/e", { isJoined: true, schedule: null }],
  ]);
});
