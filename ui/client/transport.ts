import type { BrowserHost, OpenBrowserHost, SiteConfig } from "@/engine/page-config";
import { pageConfig, withBase } from "./config";

export type TransportInit = RequestInit & Parameters<BrowserHost["fetch"]>[1];

let host: Promise<BrowserHost> | undefined;

async function openHost(site: SiteConfig): Promise<BrowserHost> {
  const script: { openBrowserHost: OpenBrowserHost } = await import(
    /* turbopackIgnore: true */ withBase(site.hostScript)
  );
  return script.openBrowserHost({ ...site, base: pageConfig().base });
}

/** Sends a request to whichever host runs the operations: the server, or a site's Worker. */
export async function transport(url: string, init: TransportInit = {}): Promise<Response> {
  const { site } = pageConfig();
  if (!site) return fetch(url, init);
  host ??= openHost(site).catch((error: unknown) => {
    host = undefined;
    throw error;
  });
  return (await host).fetch(url, init);
}
