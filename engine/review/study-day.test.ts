import fc from "fast-check";
import { expect, test } from "vitest";
import { formatDueIn, formatWait, isDue } from "./queue";
import { DAY_MS, formatDuration, MINUTE_MS } from "./schedule";
import { outcomesFor } from "./scheduler";
import { DEFAULT_SETTINGS } from "./settings";
import { dayToHold, todayAt } from "./study-day";

const clocks = fc
  .record({
    timeZone: fc.constantFrom("UTC", "Pacific/Kiritimati", "Pacific/Pago_Pago", "Europe/Prague", "Asia/Kolkata"),
    dayStartHour: fc.integer({ min: 0, max: 23 }),
  })
  .map((clock) => ({ ...DEFAULT_SETTINGS, ...clock }));
// Europe's daylight saving time starts within these days.
const instants = fc.integer({ min: Date.parse("2026-03-20T00:00Z"), max: Date.parse("2026-04-02T00:00Z") });
const RUNS = { seed: 12, numRuns: 400 };

test("a change of time zone or start hour just after an answer keeps the day, and days never go back", () => {
  fc.assert(
    fc.property(clocks, clocks, instants, (before, after, nowMs) => {
      const today = todayAt(nowMs, before);
      const clock = { ...after, heldDay: dayToHold(today, nowMs, after), studiedDays: [today.day] };
      const held = todayAt(nowMs, clock);
      expect(held.day).toBe(today.day);
      expect(todayAt(held.endMs - 1, clock).day).toBe(today.day);
      expect(todayAt(held.endMs, clock).day).toBeGreaterThan(today.day);
      expect(todayAt(nowMs + 4 * DAY_MS, clock)).toEqual(todayAt(nowMs + 4 * DAY_MS, after));
      const { schedule } = outcomesFor("a", null, nowMs, { ...clock, longestIntervalDays: 1 }).easy;
      expect(isDue(schedule, held)).toBe(false);
    }),
    RUNS,
  );
});

test("an earlier start begins the new day at once if the last answer came before it", () => {
  const today = todayAt(Date.parse("2026-03-10T05:00Z"), { timeZone: "UTC", dayStartHour: 6 });
  const earlier = { timeZone: "UTC", dayStartHour: 4 };
  expect(dayToHold(today, Date.parse("2026-03-09T22:00Z"), earlier)).toBeUndefined();
  expect(dayToHold(today, Date.parse("2026-03-10T04:30Z"), earlier)).toMatchObject({ day: today.day });
});

test("a device that is taken west stays on the day that was studied", () => {
  const nowMs = Date.parse("2026-03-10T06:00Z");
  const { day } = todayAt(nowMs, { timeZone: "Europe/Prague", dayStartHour: 4 });
  const west = { timeZone: "America/New_York", dayStartHour: 4 };
  expect([todayAt(nowMs, west).day, todayAt(nowMs, { ...west, studiedDays: [day] }).day]).toEqual([day - 1, day]);
});

test("the wait shown for a card matches its rating button, at any time of day", () => {
  fc.assert(
    fc.property(clocks, instants, (clock, nowMs) => {
      const today = todayAt(nowMs, clock);
      const { easy, again } = outcomesFor(String(nowMs), null, nowMs, clock);
      expect(formatDueIn(easy.schedule, today)).toBe(formatDuration(easy.intervalMs));
      expect(formatWait(easy.schedule.dueMs, today)).toBe(formatDuration(easy.intervalMs));
      expect(formatDueIn(again.schedule, today)).toBe(formatDuration(MINUTE_MS));
    }),
    RUNS,
  );
});

test("the wait shown for a card matches its rating button, also just after a change of time zone or start hour", () => {
  fc.assert(
    fc.property(clocks, clocks, instants, (before, after, nowMs) => {
      const clock = { ...after, heldDay: dayToHold(todayAt(nowMs, before), nowMs, after) };
      const { easy } = outcomesFor(String(nowMs), null, nowMs, clock);
      expect(formatDueIn(easy.schedule, todayAt(nowMs, clock))).toBe(formatDuration(easy.intervalMs));
    }),
    RUNS,
  );
});
