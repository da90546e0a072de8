import type { IncomingMessage, ServerResponse } from "node:http";
import { buffer } from "node:stream/consumers";
import type { BrowserContext, Page } from "@playwright/test";
import type { FileHost } from "./site";

// Lets a test that was written for the server run on a site, which is under a path, so that a link without it fails.

export const SITE_BASE = "/learn/";
/** site.setup.ts writes it, once for the run. */
export const SITE_ROOT = "dist/test-site";

async function openApiTab(context: BrowserContext, host: FileHost): Promise<Page> {
  const tab = await context.newPage();
  await tab.goto(`${host.url}${SITE_BASE}decks/import/`);
  await tab.evaluate(async () => {
    const { base, site } = JSON.parse(document.documentElement.dataset.config);
    window.host = (await import(base + site.hostScript)).openBrowserHost({ ...site, base });
  });
  return tab;
}

async function answerInTab(tab: Page, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const { status, type, bytes } = await tab.evaluate(
    async ({ url, method, sent, isJson }) => {
      const body = method === "GET" ? undefined : isJson ? new TextDecoder().decode(sent) : new Blob([sent]);
      const reply = await window.host.fetch(url, { method, body });
      return {
        status: reply.status,
        type: reply.headers.get("content-type"),
        bytes: new Uint8Array(await reply.arrayBuffer()),
      };
    },
    {
      url: request.url,
      method: request.method,
      sent: new Uint8Array(await buffer(request)),
      isJson: request.headers["content-type"] === "application/json",
    },
  );
  response.writeHead(status, { "Content-Type": type }).end(bytes);
}

/** Sends what the test itself asks for to the site: a URL to its path, and a call of the API to a tab of the browser. */
export function standInForServer(host: FileHost, context: BrowserContext): void {
  let tab: Promise<Page> | undefined;
  host.intercept = (request, response) => {
    const { url = "", headers } = request;
    const isFromPage = ![undefined, "none"].includes(headers["sec-fetch-site"]);
    if (url.startsWith(SITE_BASE) || isFromPage) return false;
    if (!url.startsWith("/api/")) response.writeHead(302, { Location: SITE_BASE + url.slice(1) }).end();
    else {
      tab ??= openApiTab(context, host);
      tab
        .then((opened) => answerInTab(opened, request, response))
        .catch((error) => response.writeHead(500).end(String(error)));
    }
    return true;
  };
}
