import type { ReactNode } from "react";
import { formatDateTime } from "@/engine/classes/format-date-time";
import { deviceTimeZone } from "@/engine/review/settings";

export function LocalTime({ ms, zone = deviceTimeZone() }: { ms: number; zone?: string }): ReactNode {
  return <time dateTime={new Date(ms).toISOString()}>{formatDateTime(ms, zone)}</time>;
}
