import { Temporal } from "temporal-polyfill";

/** Formats for a `datetime-local` field. Days are added on the calendar, so the hour stays when the clocks change. */
export const wallClock = (ms: number, timeZone: string, laterByDays = 0): string =>
  Temporal.Instant.fromEpochMilliseconds(ms)
    .toZonedDateTimeISO(timeZone)
    .toPlainDateTime()
    .add({ days: laterByDays })
    .toString({ smallestUnit: "minute" });
