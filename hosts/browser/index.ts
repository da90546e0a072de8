import type { OpenBrowserHost } from "@/engine/page-config";
import { Tab } from "./tab/tab";

export const openBrowserHost: OpenBrowserHost = (config) => new Tab(config);
