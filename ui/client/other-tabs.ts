import { siteStorageState } from "./site-storage";
import { pageUserKey } from "./storage";

// After a restore or a merge, another tab would go on showing cards that are gone, and its ratings would count for nothing.

let channel: BroadcastChannel | undefined;

/** A database in memory is one tab's own, and a reload would end it. */
const isShared = (): boolean => !siteStorageState().temporary;

export function reloadOtherTabs(): void {
  if (isShared()) channel?.postMessage("reload");
}

export function reloadWhenAsked(): void {
  try {
    channel ??= new BroadcastChannel(pageUserKey("reload"));
    channel.onmessage = () => isShared() && location.reload();
  } catch {
    // A browser that forbids storage may forbid the channel too.
  }
}
