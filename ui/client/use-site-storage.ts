import { useSyncExternalStore } from "react";
import { type SiteStorageState, siteStorageState, subscribeToSiteStorage, UNKNOWN_SITE_STORAGE } from "./site-storage";

/** On the server it stays at `UNKNOWN_SITE_STORAGE`. */
export const useSiteStorage = (): SiteStorageState =>
  useSyncExternalStore(subscribeToSiteStorage, siteStorageState, () => UNKNOWN_SITE_STORAGE);
