import { expect, test } from "vitest";
import { closingAssignment } from "@/engine/classes/closed-solutions";
import { DAY_MS } from "@/engine/review/schedule";
import { lessonOf } from "@/engine/testing";
import { DOUBLE } from "@/operations/studio/testing";
import { NOW_MS } from "../../testing";
import { openClass } from "./testing";

const LESSON = { courseId: "ruby", lessonId: "test" };
const day = (number) => NOW_MS + number * DAY_MS;
const TERMS = { dueMs: day(1), showsSolutions: false };

async function openAssigned() {
  const opened = await openClass();
  await opened.taught.assign({ ...LESSON, ...TERMS }, null);
  return { ...opened, id: (await opened.taught.assignments())[0].id };
}

test("a solution is closed in every copy, until the last due date that keeps it closed", () => {
  const courses = ["ruby", "copy", "unrelated"].map((id) => ({
    id,
    lessons: [{ ...lessonOf(id === "unrelated" ? DOUBLE.replaceAll("double", "twice") : DOUBLE), id: `in-${id}` }],
  }));
  const assigned = (courseId, dueMs, showsSolutions = false) => ({
    courseId,
    lessonId: `in-${courseId}`,
    dueMs,
    showsSolutions,
  });
  const closedUntil = (...assignments) =>
    courses.map(
      ({ id, lessons }) =>
        closingAssignment(courses, assignments, { courseId: id, exercise: lessons[0].exercises[0] }, NOW_MS)?.dueMs,
    );
  expect(closedUntil(assigned("ruby", day(1)))).toEqual([day(1), day(1), undefined]);
  expect(closedUntil(assigned("copy", day(2)), assigned("ruby", day(1)))).toEqual([day(2), day(2), undefined]);
  expect(closedUntil(assigned("copy", day(1)), assigned("ruby", day(2), true))).toEqual([day(1), day(1), undefined]);
  expect(closedUntil(assigned("copy", day(-1)), assigned("ruby", day(2), true)).filter(Boolean)).toEqual([]);
});

test("help that was opened in a copy counts, and its tries do not", async () => {
  const { store, taught } = await openClass();
  const help = (courseId, exerciseId, kind, number, atMs) => ({
    type: "help",
    id: `${atMs}`,
    ...{ courseId, exerciseId, kind, number, atMs },
  });
  await store.of("ann").save([
    help("ruby", "task", "hint", 1, 1),
    help("copy", "renamed", "hint", 2, 2),
    help("copy", "renamed", "solution", 0, 3),
    help("ruby", "task", "solution", 0, 4),
    help("copy", "task", "hint", 5, 5),
    {
      type: "attempt",
      id: "a",
      courseId: "copy",
      exerciseId: "renamed",
      answer: "",
      variant: 0,
      passed: true,
      atMs: 6,
    },
  ]);
  const copies = [{ courseId: "copy", exerciseId: "renamed", copyOf: "task" }];
  const markOf = await taught.results.marks(["ann"], { courseId: "ruby", exerciseIds: ["task"], copies });
  expect(markOf("ann", "task")).toMatchObject({ hints: 2, solutionMs: 3, tries: 0 });
});

test("the same wrong prediction for two variants makes two groups", async () => {
  const { db, taught } = await openClass();
  const failed = { userId: "ann", courseId: "ruby", exerciseId: "task", grading: "failed", failureKey: "same" };
  const rest = { answer: "nil", passed: false, at: new Date() };
  await db.attempt.createMany({
    data: [0, 1, 0].map((variant, at) => ({ ...failed, ...rest, variant, id: `${at}`, receivedMs: at })),
  });
  const groupsOf = async (kind) =>
    (await taught.results.failures(["ann"], "ruby", { id: "task", kind })).groups.map(
      ({ learnerIds, tries, latest }) => [learnerIds, tries, latest.id],
    );
  expect(await groupsOf("predict")).toEqual([
    [["ann"], 2, "2"],
    [["ann"], 1, "1"],
  ]);
  expect(await groupsOf("code")).toEqual([[["ann"], 3, "2"]]);
});

test("a stale page changes only the term that its user changed, and never overwrites a newer one", async () => {
  const { taught, id } = await openAssigned();
  await taught.assign({ ...LESSON, ...TERMS, dueMs: day(2) }, TERMS);
  await taught.assign({ ...LESSON, ...TERMS, showsSolutions: true }, TERMS);
  await expect(taught.assign({ ...LESSON, ...TERMS, dueMs: day(3) }, TERMS)).rejects.toThrow("due date was changed");
  await expect(taught.assign({ ...LESSON, ...TERMS }, null)).rejects.toThrow("This lesson was assigned");
  await taught.assign({ ...LESSON, ...TERMS, dueMs: day(2) }, TERMS);
  expect(await taught.assignments()).toMatchObject([{ dueMs: day(2), showsSolutions: true }]);

  await taught.unassign(id);
  await expect(taught.assign({ ...LESSON, ...TERMS }, TERMS)).rejects.toThrow("was removed");
  expect(await taught.assignments()).toEqual([]);

  await taught.rename("Tuesdays", { name: "Mondays" });
  await expect(taught.rename("Fridays", { name: "Mondays" })).rejects.toThrow("renamed to “Tuesdays”");
});

test("an extension is lost only by someone who has seen it", async () => {
  const { store, taught, id } = await openAssigned();
  await taught.extend(id, "ann", day(5), { dueMs: day(1) });
  await expect(taught.extend(id, "ann", day(3), { dueMs: day(1) })).rejects.toThrow("another extension");
  await expect(taught.extend(id, "ann", null, { dueMs: day(4) })).rejects.toThrow("another extension");
  await expect(taught.unassign(id, { extensions: 0 })).rejects.toThrow("was given an extension");

  await taught.remove("ann");
  expect(await taught.extensions()).toEqual([]);
  await store.classes.join("ann", taught.code);
  expect(await taught.extensions()).toEqual([{ assignmentId: id, learner: "ann", dueMs: day(5) }]);

  await taught.unassign(id, { extensions: 1 });
  expect(await taught.assignments()).toEqual([]);
});
