import { SETTINGS } from "@/engine/merge/edit-times";
import { DAY_MS } from "@/engine/review/schedule";
import { DEFAULT_SETTINGS, localSettings, type Settings } from "@/engine/review/settings";
import { dayToHold, todayAt } from "@/engine/review/study-day";
import { answersIn } from "@/engine/review/tally";
import type { Transaction, UserScope } from "./database/connection";
import { recordEdits } from "./edit-times";

/** A day in any time zone lies within this many days from yesterday in UTC. */
const NEAR_DAYS = 4;

async function loadOverrides(db: Transaction, userId: string): Promise<Partial<Settings>> {
  return JSON.parse((await db.settings.findUnique({ where: { userId } }))?.values ?? "{}");
}

export async function loadSettings(
  { db, userId }: { db: Transaction; userId: string },
  nowMs = Date.now(),
): Promise<Settings> {
  const first = Math.floor(nowMs / DAY_MS) - 1;
  const days = await db.studyDay.findMany({ where: { userId, day: { gte: first, lt: first + NEAR_DAYS } } });
  const studiedDays = days.filter(answersIn).map(({ day }) => day);
  return { ...DEFAULT_SETTINGS, ...(await loadOverrides(db, userId)), ...(studiedDays.length > 0 && { studiedDays }) };
}

interface SettingsEdit {
  /** The values that the form was opened with. Without them, the changes replace whatever is stored. */
  base?: Partial<Settings> | undefined;
  deviceZone?: string;
  nowMs?: number;
}

interface SavedSettings {
  settings: Settings;
  /** The settings that were given another value elsewhere. If there are any, nothing was saved. */
  conflicts: (keyof Settings)[];
}

export function saveSettings(
  { userId, write }: UserScope,
  changes: Partial<Settings>,
  { base = {}, deviceZone, nowMs = Date.now() }: SettingsEdit = {},
): Promise<SavedSettings> {
  return write(async (db) => {
    const before = await loadSettings({ db, userId }, nowMs);
    const conflicts = (Object.keys(changes) as (keyof Settings)[]).filter(
      (name) =>
        name in base && [base, changes].every((other) => JSON.stringify(other[name]) !== JSON.stringify(before[name])),
    );
    if (conflicts.length > 0) return { settings: before, conflicts };

    await putSettings({ db, userId }, before, changes, deviceZone, nowMs);
    const edits = (Object.keys(changes) as (keyof Settings)[])
      .filter((name) => JSON.stringify(changes[name]) !== JSON.stringify(before[name]))
      .map((part) => ({ subject: SETTINGS, part }));
    await recordEdits(db, userId, edits, nowMs);
    return { settings: await loadSettings({ db, userId }, nowMs), conflicts };
  });
}

/** A change of the clock keeps the day that is under way. */
export async function putSettings(
  { db, userId }: { db: Transaction; userId: string },
  before: Settings,
  changes: Partial<Settings>,
  deviceZone: string | undefined,
  nowMs: number,
): Promise<void> {
  const overrides = { ...(await loadOverrides(db, userId)), ...changes };
  const oldClock = localSettings(before, deviceZone);
  const newClock = localSettings({ ...before, ...changes }, deviceZone);
  if (newClock.dayStartHour !== oldClock.dayStartHour || newClock.timeZone !== oldClock.timeZone) {
    const today = todayAt(nowMs, oldClock);
    const { _max } = await db.card.aggregate({
      where: { userId, reviewedDay: today.day },
      _max: { reviewedMs: true },
    });
    overrides.heldDay = dayToHold(today, _max.reviewedMs, newClock);
  }
  const values = JSON.stringify(overrides);
  await db.settings.upsert({ where: { userId }, create: { userId, values }, update: { values } });
}
