import { expect, test } from "vitest";
import { localSettings } from "@/engine/review/settings";
import { todayAt } from "@/engine/review/study-day";
import { openLearner, rate } from "../testing";
import { loadSettings, saveSettings } from "./settings";

test("a stale form saves what it changed, and conflicts where the same setting has a newer value", async () => {
  const { scope } = await openLearner();
  await saveSettings(scope, { newPerDay: 5, learningSteps: ["2m"] });
  expect(await saveSettings(scope, { fuzz: false }, { base: { fuzz: true } })).toMatchObject({
    settings: { newPerDay: 5, fuzz: false },
    conflicts: [],
  });
  const base = { newPerDay: 20, learningSteps: ["1m", "10m"] };
  expect(await saveSettings(scope, { newPerDay: 9, learningSteps: ["2m"] }, { base })).toMatchObject({
    settings: { newPerDay: 5 },
    conflicts: ["newPerDay"],
  });
});

test.each([
  ["04:50", { dayStartHour: 6 }],
  ["03:50", { dayStartHour: 2 }],
  ["12:00", { timeZone: "Pacific/Pago_Pago" }],
  ["20:00", { timeZone: "Asia/Tokyo" }],
])("at %s, %j leaves today's answers in today", async (time, changes) => {
  const learner = await openLearner();
  const nowMs = Date.parse(`2026-03-10T${time}Z`);
  const { action } = await rate(learner, "course/card", "good", nowMs - 60_000);
  await saveSettings(learner.scope, changes, { deviceZone: "UTC", nowMs });
  expect(todayAt(nowMs, localSettings(await loadSettings(learner.scope, nowMs), "UTC")).day).toBe(action.day);
});

test("a device in a zone where it is still yesterday is on the day that was studied", async () => {
  const learner = await openLearner();
  const nowMs = Date.parse("2026-03-10T05:00Z");
  const { action } = await rate(learner, "course/card", "good", nowMs);
  expect(todayAt(nowMs, localSettings(await loadSettings(learner.scope, nowMs), "America/Denver")).day).toBe(
    action.day,
  );
});
