import { expect, test } from "vitest";
import { LESSON_LIMITS } from "@/engine/ruby/limits";
import { ruby } from "@/engine/testing";
import { TimeSlice } from "./time-slice";

test.for([
  ["1 + 1", { sliceMs: 60_000, isWanted: true }, { outcome: "finished", hasOverrun: false }],
  ["loop {}", { sliceMs: 20, isWanted: true }, { outcome: "stopped", hasOverrun: true }],
  ["sleep", { sliceMs: 20, isWanted: true }, { outcome: "stopped", hasOverrun: true }],
  ["sleep 0.5", { sliceMs: 20, isWanted: false }, { outcome: "finished", hasOverrun: true }],
  ["loop {}", { sliceMs: 60_000, isWanted: true, seconds: 0.1 }, { outcome: "timed-out", hasOverrun: true }],
])("%s with %j", async ([source, { sliceMs, isWanted, seconds = 10 }, expected]) => {
  const { signal } = new AbortController();
  const slice = new TimeSlice(ruby, { sliceMs, seconds, signal, shouldYield: () => isWanted });
  await slice.run({ path: "answer.rb", role: "answer", source, stdin: "", limits: LESSON_LIMITS });
  expect({ outcome: slice.outcome, hasOverrun: slice.hasOverrun }).toEqual(expected);
});
