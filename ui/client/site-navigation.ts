import { payloadFile } from "@/engine/page-config";
import { pageConfig } from "./config";

/**
 * Next's router asks for a page's payload at the page's own URL, by a header that a file host ignores. This sends it
 * to the file beside the page instead, so that Ruby and the database keep running from one lesson to the next.
 * After a new version is published that file is gone, and the router falls back to loading the new page whole.
 */
export function routeToPayloadFiles(): void {
  const { site } = pageConfig();
  if (!site) return;
  const original = window.fetch;
  window.fetch = async (input, init) => {
    if (input instanceof Request || !new Headers(init?.headers).has("rsc")) return original(input, init);
    const url = new URL(input, location.href);
    const folder = url.pathname.replace(/\/(index\.html)?$/, "");
    const file = await original(`${folder}/${payloadFile(site)}`, { signal: init?.signal });
    // Some hosts answer every unknown path with the home page.
    const isPayload = file.ok && !file.headers.get("content-type")?.includes("html");
    const response = isPayload
      ? new Response(file.body, { headers: { "content-type": "text/x-component" } })
      : new Response(null, { status: 404 });
    return Object.defineProperty(response, "url", { value: url.href });
  };
}
