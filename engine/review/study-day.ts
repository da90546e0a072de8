import { Temporal } from "temporal-polyfill";
import { DAY_MS } from "./schedule";

export interface StudyClock {
  timeZone: string;
  /** Reviews before this hour belong to the day before. */
  dayStartHour: number;
}

/** The present study day. It is plain data, so that its users need no calendar library. */
export interface Today {
  nowMs: number;
  day: number;
  startMs: number;
  endMs: number;
  /** The start under the current settings, from which due dates count. Equal to `startMs` except in a `heldDay`. */
  clockStartMs: number;
}

type DaySpan = Omit<Today, "nowMs" | "clockStartMs">;

/** Keeps a change of time zone or start hour from ending a studied day early, or repeating the day before. */
export interface LearnerClock extends StudyClock {
  /** The day that was under way when the start hour or the time zone was last changed. */
  heldDay?: DaySpan | undefined;
  /** The latest days that have answers. */
  studiedDays?: number[];
}

const FIRST_DAY = new Temporal.PlainDate(1970, 1, 1);
const MAX_CACHED_STARTS = 100_000;
/** A cache, because an import looks up the day of a million reviews and Temporal is slow. */
const starts = new Map<string, number>();

/** Study days are counted from 1970-01-01, by the learner's own calendar. */
export function studyDayOf(atMs: number, clock: StudyClock): number {
  let day = Math.floor(atMs / DAY_MS);
  while (atMs < studyDayStartMs(day, clock)) day--;
  while (atMs >= studyDayStartMs(day + 1, clock)) day++;
  return day;
}

export function studyDayStartMs(day: number, { timeZone, dayStartHour }: StudyClock): number {
  const key = `${day} ${dayStartHour} ${timeZone}`;
  let startMs = starts.get(key);
  if (startMs === undefined) {
    const date = FIRST_DAY.add({ days: day });
    startMs = date.toZonedDateTime({ timeZone, plainTime: { hour: dayStartHour } }).epochMilliseconds;
    if (starts.size >= MAX_CACHED_STARTS) starts.clear();
    starts.set(key, startMs);
  }
  return startMs;
}

export function todayAt(nowMs: number, clock: LearnerClock): Today {
  const { heldDay, studiedDays } = clock;
  if (heldDay && nowMs >= heldDay.startMs && nowMs < heldDay.endMs)
    return { nowMs, ...heldDay, clockStartMs: studyDayStartMs(heldDay.day, clock) };
  const byCalendar = studyDayOf(nowMs, clock);
  // After a flight west, the learner has already studied on what the calendar calls tomorrow.
  const day = studiedDays?.includes(byCalendar + 1) ? byCalendar + 1 : byCalendar;
  const startMs = studyDayStartMs(day, clock);
  return { nowMs, day, startMs, endMs: studyDayStartMs(day + 1, clock), clockStartMs: startMs };
}

/**
 * The span that today keeps after a change of time zone or start hour.
 * Undefined if no answer is affected, so the change can apply at once.
 */
export function dayToHold(today: Today, lastAnswerMs: number | null, clock: StudyClock): DaySpan | undefined {
  const { nowMs, day, startMs, endMs } = today;
  if (lastAnswerMs === null) return undefined;
  const newDay = studyDayOf(nowMs, clock);
  if (newDay > day) return lastAnswerMs >= studyDayStartMs(newDay, clock) ? { day, startMs, endMs } : undefined;
  const newEndMs = studyDayStartMs(day + 1, clock);
  // A day serves the reviews that are due within half a day of its start, which must not reach tomorrow's.
  return { day, startMs: Math.min(startMs, nowMs, newEndMs - DAY_MS / 2), endMs: newEndMs };
}
