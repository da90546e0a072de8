import fc from "fast-check";
import { default_w } from "ts-fsrs";
import { expect, test } from "vitest";
import { DAY_MS, formatDuration, MINUTE_MS, RATINGS } from "./schedule";
import { outcomesFor } from "./scheduler";
import { DEFAULT_SETTINGS } from "./settings";
import { studyDayOf, studyDayStartMs } from "./study-day";

const UTC = { ...DEFAULT_SETTINGS, timeZone: "UTC", fuzz: false };
const START_MS = Date.parse("2022-11-29T12:30Z");
const rate = (before, rating, atMs, settings = UTC) => outcomesFor("card", before, atMs, settings)[rating];

test("intervals match the FSRS-6 reference", () => {
  let schedule = null;
  const days = [3, 3, 3, 3, 3, 3, 1, 1, 3, 3, 3, 3, 3].map((grade) => {
    const outcome = rate(schedule, RATINGS[grade - 1], schedule?.dueMs ?? START_MS);
    schedule = outcome.schedule;
    return Math.floor(outcome.intervalMs / DAY_MS);
  });
  expect(days).toEqual([0, 2, 11, 46, 163, 498, 0, 0, 2, 4, 7, 12, 21]);
});

test("memory matches the FSRS-6 reference", () => {
  let schedule = null;
  let atMs = START_MS;
  for (const [index, gap] of [0, 0, 1, 3, 8, 21].entries()) {
    atMs += gap * DAY_MS;
    schedule = rate(schedule, index === 0 ? "again" : "good", atMs).schedule;
  }
  expect(schedule.stability).toBeCloseTo(53.62691, 3);
  expect(schedule.difficulty).toBeCloseTo(6.357487, 4);
});

test("a new card's buttons", () => {
  expect(RATINGS.map((rating) => formatDuration(rate(null, rating, START_MS).intervalMs))).toEqual([
    "1 min",
    "6 min",
    "10 min",
    "8 days",
  ]);
});

test("midnight in UTC is not a new day", () => {
  const stabilityFrom = (atMs) =>
    rate(rate(null, "again", atMs).schedule, "good", atMs + 10 * MINUTE_MS).schedule.stability;
  expect(stabilityFrom(Date.parse("2024-05-01T23:55Z"))).toBe(stabilityFrom(Date.parse("2024-05-01T12:00Z")));
});

test("a review falls due at 04:00 where the learner lives, across a daylight saving change", () => {
  const { schedule } = rate(null, "easy", Date.parse("2024-10-01T02:00Z"), { ...UTC, timeZone: "Australia/Sydney" });
  expect(new Date(schedule.dueMs)).toEqual(new Date("2024-10-09T04:00+11:00"));
});

test("every instant lies in its study day", () => {
  const timeZone = fc.constantFrom(
    "UTC",
    "America/New_York",
    "Australia/Lord_Howe",
    "Asia/Kathmandu",
    "America/Santiago",
  );
  fc.assert(
    fc.property(
      fc.integer({ min: START_MS, max: START_MS + 2000 * DAY_MS }),
      fc.record({ timeZone, dayStartHour: fc.nat(23) }),
      (atMs, clock) => {
        const day = studyDayOf(atMs, clock);
        expect(studyDayStartMs(day, clock)).toBeLessThanOrEqual(atMs);
        expect(studyDayStartMs(day + 1, clock)).toBeGreaterThan(atMs);
      },
    ),
    { seed: 1 },
  );
});

test("whatever the history, the interval shown is the one saved, lies ahead and is within the maximum", () => {
  const settings = { ...UTC, fuzz: true, longestIntervalDays: 30 };
  const step = fc.tuple(fc.constantFrom(...RATINGS), fc.integer({ min: -2, max: 90 }));
  fc.assert(
    fc.property(fc.array(step, { maxLength: 15 }), (history) => {
      let schedule = null;
      let atMs = START_MS;
      for (const [rating, gapDays] of history) {
        atMs += gapDays * DAY_MS;
        const outcome = rate(schedule, rating, atMs, settings);
        expect(rate(schedule, rating, atMs + 4321, settings).intervalMs).toBe(outcome.intervalMs);
        expect(outcome.intervalMs).toBeLessThanOrEqual(30 * DAY_MS);
        expect(outcome.schedule.dueMs).toBeGreaterThan(atMs);
        schedule = outcome.schedule;
      }
    }),
    { seed: 1 },
  );
});

test("steps, retention and fitted parameters each change the intervals", () => {
  const labels = (settings) =>
    RATINGS.map((rating) => formatDuration(rate(null, rating, START_MS, { ...UTC, ...settings }).intervalMs));
  expect(labels({ learningSteps: ["5m", "2h"] })).toEqual(["5 min", "1 h", "2 h", "8 days"]);
  expect(labels({ learningSteps: [] }).slice(2)).toEqual(["2 days", "8 days"]);
  expect(labels({ retention: 0.95 })[3]).toBe("3 days");
  expect(labels({ parameters: default_w.with(3, 20) })[3]).toBe("20 days");
});

test("fuzz leaves short intervals alone, and spreads cards that were learned together", () => {
  const days = (rating) =>
    new Set(
      Array.from(
        { length: 40 },
        (_, card) =>
          outcomesFor(`card-${card}`, null, START_MS, { ...UTC, fuzz: true, learningSteps: [] })[rating].schedule
            .intervalDays,
      ),
    );
  expect([...days("again")]).toEqual([1]);
  expect(days("easy").size).toBeGreaterThan(3);
});
