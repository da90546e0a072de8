const DATE = { weekday: "short", day: "numeric", month: "short", year: "numeric" } as const;
const TIME = { hour: "2-digit", minute: "2-digit" } as const;

const formats = new Map<string, Intl.DateTimeFormat>();

/** As "Tue 22 Dec 2026, 23:59". */
export function formatDateTime(ms: number, timeZone: string): string {
  const format = formats.get(timeZone) ?? new Intl.DateTimeFormat("en-GB", { ...DATE, ...TIME, timeZone });
  if (formats.size < 1000) formats.set(timeZone, format);
  return format.format(ms).replace(/^(\w+),/, "$1");
}
