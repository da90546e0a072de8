import type { PageConfig } from "@/engine/page-config";

let parsed: PageConfig | undefined;

export function server(): NonNullable<typeof eigenclassServer> {
  if (!globalThis.eigenclassServer) throw new Error("Start the app with npm start or npm run dev, not with next.");
  return globalThis.eigenclassServer;
}

/** The root layout writes it into the HTML, so that it can be read before React has started. */
export function pageConfig(): PageConfig {
  if (typeof document === "undefined") return server().config;
  parsed ??= JSON.parse(document.documentElement.dataset.config ?? "") as PageConfig;
  return parsed;
}

/** The URL of a file, from its path within the app. */
export const withBase = (path: string): string => pageConfig().base + path.replace(/^\//, "");
