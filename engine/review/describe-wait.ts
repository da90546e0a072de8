import { formatWait, type Queue } from "./queue";
import type { Today } from "./study-day";

/** Null if no card is scheduled. A review that the daily limit holds back is already due, so it "comes up". */
export function describeWait({ nextMs, held }: Queue<unknown>, today: Today): string | null {
  if (nextMs === null) return null;
  return `The next card ${held.has("review") ? "comes up" : "is due"} in ${formatWait(nextMs, today)}.`;
}
