import type { PageConfig } from "@/engine/page-config";

/** For a page that failed, Next sends an empty document, which has no config until React has rendered it. */
const ON_SERVER = { base: "/", isClassroom: false, site: null } as PageConfig;

let parsed: PageConfig | undefined;

export function server(): NonNullable<typeof eigenclassServer> {
  if (!globalThis.eigenclassServer) throw new Error("Start the app with npm start or npm run dev, not with next.");
  return globalThis.eigenclassServer;
}

/** The root layout writes it into the HTML, so that it can be read before React has started. */
export function pageConfig(): PageConfig {
  if (typeof document === "undefined") return server().config;
  const { config } = document.documentElement.dataset;
  if (config) parsed ??= JSON.parse(config);
  return parsed ?? ON_SERVER;
}

/** The URL of a file, from its path within the app. */
export const withBase = (path: string): string => pageConfig().base + path.replace(/^\//, "");
