import type { ReactNode } from "react";
import { formatDateTime } from "@/engine/classes/format-date-time";
import { viewerZone } from "../client/load";

/** Formatted in the time zone of the viewer's device. */
export async function DateTime({ ms }: { ms: number }): Promise<ReactNode> {
  return <time dateTime={new Date(ms).toISOString()}>{formatDateTime(ms, await viewerZone())}</time>;
}
