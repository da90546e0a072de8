import { fetchFresh } from "@/engine/offline/fetch-fresh";
import { BUILD_HEADER, isNewer, SITE_VERSION_FILE, type SiteVersion } from "@/engine/offline/inventory";
import { api } from "../client/api";
import { pageConfig, withBase } from "../client/config";
import { createListeners } from "../client/listeners";

// Whether a reload would bring a newer version than this page's.

const listeners = createListeners();
let isFound = false;

export const hasNewVersion = (): boolean => isFound;

export const subscribeToNewVersion = listeners.subscribe;

function announce(): void {
  isFound = true;
  listeners.notify();
}

export function checkSiteVersion(found: SiteVersion | null): void {
  const { site } = pageConfig();
  if (site && found && isNewer(found, site)) announce();
}

export function checkServerBuild({ headers }: Response): void {
  const build = headers.get(BUILD_HEADER);
  if (build && build !== pageConfig().build) announce();
}

export async function askForVersion(): Promise<void> {
  if (isFound) return;
  if (pageConfig().site) checkSiteVersion(await fetchFresh(withBase(SITE_VERSION_FILE)));
  // Every response of the server passes through `checkServerBuild`.
  else await api("GET /api/health", {});
}
