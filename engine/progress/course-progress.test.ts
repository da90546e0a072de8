import { expect, test } from "vitest";
import { onwardFrom } from "./course-progress";

/** Each lesson but `prose` has one exercise, with the lesson's id. */
function onward(ids: string[], passed: string[], read: string[]) {
  const lessons = ids.map((id) => ({ id, slug: id, title: id, exerciseIds: id === "prose" ? [] : [id] }));
  const positions = read.map((lessonId) => ({ courseId: "c", lessonId }));
  return onwardFrom([{ id: "c", title: "C", lessons, passed: new Set(passed) }], positions)?.url;
}

test("a finished course leads to its finish page, and on to new lessons once it has grown", () => {
  expect(onward(["a", "b"], ["a", "b"], ["b"])).toBe("/finish/c");
  expect(onward(["a", "b"], ["a", "b"], [])).toBe("/finish/c");
  expect(onward(["a", "b", "new"], ["a", "b"], ["a"])).toBe("/courses/c/new");
  expect(onward(["a", "new", "b"], ["a", "b"], ["b"])).toBe("/courses/c/new");
});

test("a lesson with something left keeps the learner's place, and one without exercises is not skipped", () => {
  expect(onward(["a", "b"], ["a"], ["b", "a"])).toBeUndefined();
  expect(onward(["a", "prose", "b"], ["a"], ["a"])).toBe("/courses/c/prose");
  expect(onward(["a", "prose", "b"], ["a"], ["prose"])).toBeUndefined();
  expect(onward(["prose"], [], ["prose"])).toBeUndefined();
});
