import type { ReactNode } from "react";
import { formatWhen } from "@/engine/classes/format-when";
import { viewerZone } from "../client/load";

/** By the clock of the viewer's device. */
export async function When({ ms }: { ms: number }): Promise<ReactNode> {
  return <time dateTime={new Date(ms).toISOString()}>{formatWhen(ms, await viewerZone())}</time>;
}
