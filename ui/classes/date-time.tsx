import type { ReactNode } from "react";
import { viewerZone } from "../client/load";
import { LocalTime } from "./local-time";

/** For a page that the server renders for one viewer, in the time zone of their device. */
export async function DateTime({ ms }: { ms: number }): Promise<ReactNode> {
  return <LocalTime ms={ms} zone={await viewerZone()} />;
}
