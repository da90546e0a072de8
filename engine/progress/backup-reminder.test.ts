import { expect, test } from "vitest";
import { afterBackup, afterWork, isBackupDue, toBackupRecord } from "./backup-reminder";

const day = (number) => Date.UTC(2030, 0, 1 + number);
const NEVER = toBackupRecord(null);

test.each([
  ["never", 4, null],
  ["never", 5, 30],
  ["never", 20, 1],
  ["once", 0, null],
  ["once", 19, 30],
  ["once", 20, 7],
  ["once", 500, 2],
])("backed up %s, %i answers are due a backup after %s days", (backedUp, count, expected) => {
  const record = afterWork(backedUp === "once" ? afterBackup(day(-100)) : NEVER, count, day(0));
  const days = Array.from({ length: 400 }, (_, index) => index);
  expect(days.find((number) => isBackupDue(record, day(number))) ?? null).toBe(expected);
});

test("more work does not restart the wait, and putting it off lasts three days", () => {
  const record = afterWork(afterWork(NEVER, 10, day(0)), 10, day(5));
  expect(isBackupDue(record, day(5))).toBe(true);
  const postponed = { ...record, postponedMs: day(5) };
  expect([7, 8].map((number) => isBackupDue(postponed, day(number)))).toEqual([false, true]);
  expect(isBackupDue({ ...record, postponedMs: day(5000) }, day(5))).toBe(true);
});

test("a damaged record counts as none", () => {
  for (const stored of [undefined, "", [], { workCount: "many", backedUpMs: -1 }])
    expect(toBackupRecord(stored)).toEqual({ backedUpMs: 0, workCount: 0, firstWorkMs: 0, postponedMs: 0 });
});
