import type { OpenBrowserHost } from "@/engine/page-config";
import { Tab } from "./tab/tab";

export const openBrowserHost: OpenBrowserHost = (config) => {
  const tab = new Tab(config);
  return { fetch: (url, init = {}) => tab.calls.fetch(url, init) };
};
