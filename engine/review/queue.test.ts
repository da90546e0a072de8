import { expect, test } from "vitest";
import { becomesLeech, UNSTARTED } from "./log";
import { allowanceFor, buildQueue } from "./queue";
import { MINUTE_MS } from "./schedule";
import { DEFAULT_SETTINGS } from "./settings";
import { needsRereading, periods, streaks } from "./statistics";
import { studyDayOf, todayAt } from "./study-day";
import { NO_ANSWERS } from "./tally";

const clock = (timeZone = "UTC", dayStartHour = 4) => ({ timeZone, dayStartHour });
const TODAY = todayAt(Date.parse("2026-03-10T12:00Z"), clock());
const ALLOWANCE = allowanceFor(DEFAULT_SETTINGS, NO_ANSWERS);

const card = (name, state, dueMs, { noteId = null, siblingDay = 0, ...status } = {}) => ({
  name,
  noteId,
  siblingDay,
  status: { ...UNSTARTED, schedule: state && { state, dueMs }, ...status },
});
const served = (cards, allowance = ALLOWANCE, today = TODAY) =>
  buildQueue(cards, today, allowance).cards.map(({ name }) => name);
const inMinutes = (minutes) => TODAY.nowMs + minutes * MINUTE_MS;

test("learning, review, new and nearly due cards are served, in that order", () => {
  const cards = [
    card("later", "learning", inMinutes(21)),
    card("ahead", "learning", inMinutes(10)),
    card("new", null),
    card("tomorrow", "review", TODAY.endMs),
    card("review", "review", TODAY.startMs),
    card("learning", "relearning", inMinutes(-1)),
  ];
  expect(served(cards)).toEqual(["learning", "review", "new", "ahead"]);
  expect(buildQueue(cards, TODAY, ALLOWANCE).nextMs).toBe(inMinutes(21));
});

test("daily limits count what was done today, and never hold back a learning card", () => {
  const cards = [
    card("n1", null),
    card("n2", null),
    card("r1", "review", 2),
    card("r2", "review", 1),
    card("l", "learning", 0),
  ];
  const done = { ...NO_ANSWERS, newCards: 19, young: 150, mature: 49, learning: 500 };
  expect(served(cards, allowanceFor(DEFAULT_SETTINGS, done))).toEqual(["l", "r2", "n1"]);
  expect(buildQueue(cards, TODAY, allowanceFor(DEFAULT_SETTINGS, done))).toMatchObject({
    held: new Set(["review", "new"]),
    nextMs: TODAY.endMs,
  });
});

test("cards past the limits are shared by reviews and new cards, and are used up", () => {
  const cards = [card("n1", null), card("n2", null), card("r1", "review", 1), card("r2", "review", 2)];
  const after = (newCards, young) =>
    served(cards, allowanceFor(DEFAULT_SETTINGS, { ...NO_ANSWERS, newCards, young }, 3));
  expect(after(20, 200)).toEqual(["r1", "r2", "n1"]);
  expect(after(20, 202)).toEqual(["r1"]);
  expect(after(21, 202)).toEqual([]);
  expect(after(21, 0)).toEqual(["r1", "r2", "n1", "n2"]);
});

test("suspended cards are not shown, nor buried ones until the next study day", () => {
  const cards = [
    card("suspended", null, 0, { isSuspended: true }),
    card("buried", "learning", 0, { buriedUntilMs: TODAY.endMs }),
  ];
  expect(served(cards)).toEqual([]);
  expect(served(cards, ALLOWANCE, todayAt(TODAY.endMs, clock()))).toEqual(["buried"]);
});

test("only one card of a note is shown in a day", () => {
  const cards = [
    card("a1", null, 0, { noteId: "a" }),
    card("a2", "review", 0, { noteId: "a" }),
    card("b1", "review", TODAY.endMs, { noteId: "b", reviewedDay: TODAY.day }),
    card("b2", null, 0, { noteId: "b" }),
    card("c2", null, 0, { noteId: "c", siblingDay: TODAY.day }),
    card("d2", null, 0, { noteId: "d", siblingDay: TODAY.day - 1 }),
  ];
  expect(served(cards)).toEqual(["a2", "d2"]);
  expect(served(cards, { ...ALLOWANCE, burySiblings: false })).toEqual(["a2", "a1", "b2", "c2", "d2"]);
});

test("in UTC+11 the day's cards arrive at 04:00, not at 11:00", () => {
  const dayAt = (time) => studyDayOf(Date.parse(`2026-01-10T${time}+11:00`), clock("Australia/Sydney"));
  expect(dayAt("04:00")).toBe(dayAt("03:59") + 1);
  expect(dayAt("11:01")).toBe(dayAt("10:59"));
});

test("after a move abroad or a later start, a review is there from the start of its day", () => {
  const cards = [card("due", "review", TODAY.startMs), card("next", "review", TODAY.endMs)];
  expect(served(cards, ALLOWANCE, todayAt(Date.parse("2026-03-10T04:30+09:00"), clock("Asia/Tokyo")))).toEqual(["due"]);
  expect(served(cards, ALLOWANCE, todayAt(Date.parse("2026-03-11T05:00Z"), clock("UTC", 6)))).toEqual(["due"]);
});

test("a streak survives daylight saving time and a move abroad", () => {
  const studied = (time, zone) => ({ ...NO_ANSWERS, young: 1, day: studyDayOf(Date.parse(time), clock(zone)) });
  const days = [
    studied("2026-03-07T04:10-05:00", "America/New_York"),
    studied("2026-03-08T04:10-04:00", "America/New_York"),
    studied("2026-03-10T03:50-04:00", "America/New_York"),
    studied("2026-03-10T22:00+09:00", "Asia/Tokyo"),
  ];
  expect(streaks(days, TODAY.day + 1)).toEqual({ current: 4, longest: 4 });
  expect(streaks(days, TODAY.day + 2)).toEqual({ current: 0, longest: 4 });
  expect(periods(days, TODAY.day, 2, 3).map(({ young }) => young)).toEqual([1, 3]);
});

test("a card becomes a leech at 8 lapses, and again at every 4 after", () => {
  const lapses = Array.from({ length: 17 }, (_, count) => count + 1);
  expect(lapses.filter((count) => becomesLeech({ lapses: count - 1 }, { lapses: count }, 8))).toEqual([8, 12, 16]);
  expect(becomesLeech({ lapses: 8 }, { lapses: 8 }, 8)).toBe(false);
});

test("a lesson needs rereading only on enough evidence", () => {
  expect(
    [
      [4, 0],
      [10, 7],
      [10, 9],
    ].map(([asked, recalled]) => needsRereading({ asked, recalled }, 0.9)),
  ).toEqual([false, true, false]);
});
