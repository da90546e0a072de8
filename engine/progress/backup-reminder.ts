import { isRecord } from "../json";
import { DAY_MS } from "../review/schedule";
import type { Change } from "./changes";

/** What a site knows of the work that no backup holds. A time of 0 means never. */
export interface BackupRecord {
  backedUpMs: number;
  /** The answers, reviews and cards since then, and when the first of them was saved. */
  workCount: number;
  firstWorkMs: number;
  postponedMs: number;
}

const POSTPONE_DAYS = 3;
/** The more work there is, the sooner the reminder comes. */
const THRESHOLDS = [
  { workCount: 500, days: 2 },
  { workCount: 20, days: 7 },
  { workCount: 5, days: 30 },
];
/** Sooner, because Safari deletes a site's data after seven days away. */
const FIRST_THRESHOLD = { workCount: 20, days: 1 };

export function toBackupRecord(stored: unknown): BackupRecord {
  const numberAt = (name: keyof BackupRecord): number => {
    const value = isRecord(stored) && stored[name];
    return typeof value === "number" && value > 0 ? value : 0;
  };
  return {
    backedUpMs: numberAt("backedUpMs"),
    workCount: numberAt("workCount"),
    firstWorkMs: numberAt("firstWorkMs"),
    postponedMs: numberAt("postponedMs"),
  };
}

/** Drafts and reading positions are saved at every key press and scroll, so they are no measure of work. */
export const isWork = (change: Change): boolean =>
  change.type === "attempt" || (change.type === "card" && change.action.kind === "review");

export const afterWork = (record: BackupRecord, count: number, nowMs: number): BackupRecord => ({
  ...record,
  workCount: record.workCount + count,
  firstWorkMs: record.firstWorkMs || nowMs,
});

export const afterBackup = (nowMs: number): BackupRecord => toBackupRecord({ backedUpMs: nowMs });

export function isBackupDue(record: BackupRecord, nowMs: number): boolean {
  // A time in the future comes from a clock that was wrong, and must not silence the reminder until then.
  const daysSince = (ms: number): number => Math.abs(nowMs - ms) / DAY_MS;
  if (record.postponedMs > 0 && daysSince(record.postponedMs) < POSTPONE_DAYS) return false;
  const thresholds = record.backedUpMs > 0 ? THRESHOLDS : [FIRST_THRESHOLD, ...THRESHOLDS];
  return thresholds.some(
    ({ workCount, days }) => record.workCount >= workCount && daysSince(record.firstWorkMs) >= days,
  );
}
