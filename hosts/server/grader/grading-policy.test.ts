import { expect, test } from "vitest";
import { GradingPolicy } from "./grading-policy";

const EXERCISE = {};
const CUT_SHORT = { outcome: "stopped", hasOverrun: true, usedMs: 100 };
const ended = (usedMs) => ({ outcome: "finished", hasOverrun: false, usedMs });
const lanesOf = (policy, userId, nowMs) =>
  ["quick", "suspect"].filter((lane) => policy.eligible(lane, [userId], nowMs).length > 0);

test("an answer that is cut short takes its author out of the quick lanes, until one ends soon", () => {
  const policy = new GradingPolicy();
  expect(lanesOf(policy, "ann", 0)).toEqual(["quick"]);
  policy.record("quick", "ann", CUT_SHORT, 0);
  expect(lanesOf(policy, "ann", 0)).toEqual(["suspect"]);
  policy.record("suspect", "ann", ended(200), 0);
  policy.record("slow", "ann", { outcome: "timed-out", hasOverrun: true, usedMs: 10_000 }, 0);
  expect(lanesOf(policy, "ann", 0)).toEqual(["quick"]);
});

test("a repeated runaway gets a shorter slice, a rest and the last turn, and a first one gets none of them", () => {
  const policy = new GradingPolicy();
  for (const lane of ["quick", "suspect"]) policy.record(lane, "looper", CUT_SHORT, 0);
  policy.record("quick", "ann", CUT_SHORT, 0);
  expect(policy.sliceMs("suspect", "looper", EXERCISE)).toBeLessThan(policy.sliceMs("suspect", "ann", EXERCISE));
  expect(policy.eligible("suspect", ["looper", "ann"], 1)).toEqual(["ann"]);
  for (const lane of ["suspect", "slow"])
    expect(policy.eligible(lane, ["looper", "ann"], 1000)).toEqual(["ann", "looper"]);
});

test("a right answer between endless ones does not lead back to the quick lanes", () => {
  const policy = new GradingPolicy();
  for (const run of [CUT_SHORT, CUT_SHORT, ended(0)]) policy.record("suspect", "looper", run, 0);
  expect(lanesOf(policy, "looper", 1000)).toEqual(["suspect"]);
});

test("the slice grows with the machine's load and an exercise's cost, and not with a learner's sleep", () => {
  const policy = new GradingPolicy();
  const slice = () => policy.sliceMs("quick", "ann", EXERCISE);
  const idleMs = slice();
  policy.record("quick", "ben", ended(900), 0);
  expect(slice()).toBe(idleMs);
  policy.record("quick", "ben", ended(200), 0);
  expect(slice()).toBeGreaterThan(200);
  for (let count = 0; count < 30; count++) policy.record("quick", "ben", ended(0), 0);
  expect(slice()).toBe(idleMs);
  for (const usedMs of [300, 900]) policy.recordPass(EXERCISE, usedMs);
  expect(slice()).toBe(900);
});
