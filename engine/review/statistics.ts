import { type CardEvent, liveEvents } from "./log";
import { DAY_MS } from "./schedule";
import { answersIn, sumOf, type Tally } from "./tally";

export type TalliedDay = Tally & { day: number };

/** A study day as a date, whatever the time zone. */
export const formatDay = (day: number, options: Intl.DateTimeFormatOptions): string =>
  new Date(day * DAY_MS).toLocaleDateString("en-GB", { ...options, timeZone: "UTC" });

/** Runs of days with an answer. Today does not break the current one until it is over. */
export function streaks(days: TalliedDay[], today: number): { current: number; longest: number } {
  const studied = days.filter(answersIn).map(({ day }) => day);
  let run = 0;
  let longest = 0;
  let last = Number.NEGATIVE_INFINITY;
  for (const day of studied.sort((a, b) => a - b)) {
    run = day === last + 1 ? run + 1 : 1;
    longest = Math.max(longest, run);
    last = day;
  }
  return { current: last >= today - 1 ? run : 0, longest };
}

export function tallyBetween(days: TalliedDay[], first: number, last: number): Tally {
  return sumOf(days.filter(({ day }) => day >= first && day <= last));
}

/** `count` periods of `length` days, of which the last ends today. */
export function periods(days: TalliedDay[], today: number, count: number, length: number): TalliedDay[] {
  return Array.from({ length: count }, (_, index) => {
    const day = today + 1 - (count - index) * length;
    return { day, ...tallyBetween(days, day, day + length - 1) };
  });
}

export interface Recall {
  asked: number;
  recalled: number;
}

/** Only a card's first answer of a day tests the memory. */
export function recallSince(logs: CardEvent[][], firstDay: number): Recall {
  const tests = logs.flatMap((log) =>
    liveEvents(log)
      .filter((event) => event.kind === "review")
      .filter(({ day }, index, reviews) => day >= firstDay && day !== reviews[index - 1]?.day),
  );
  return { asked: tests.length, recalled: tests.filter(({ rating }) => rating !== "again").length };
}

/** With fewer answers than this, a low recall rate may be chance. */
export const MIN_ANSWERS = 5;
const RETENTION_TOLERANCE = 0.1;

export function needsRereading({ asked, recalled }: Recall, desiredRetention: number): boolean {
  return asked >= MIN_ANSWERS && recalled / asked < desiredRetention - RETENTION_TOLERANCE;
}
