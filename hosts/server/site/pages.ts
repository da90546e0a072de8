import type { Course } from "@/engine/course/model";
import { type PageConfig, payloadFile, type SiteConfig } from "@/engine/page-config";
import { RequestError } from "@/engine/request-error";
import { contentSecurityPolicy, inlineScriptHashes } from "../pages/content-security-policy";
import type { NextHandler } from "../pages/next";
import { sharedPaths } from "../pages/paths";
import { htmlOf, type RenderedPage, renderPage } from "../pages/render";

const NEXT_ASSET = /"\/(_next\/static\/[\w./~-]+\.(?:js|css|woff2|svg)|icon\.svg\?[\w.~-]+)(?=\\?")/g;

/** Next writes the URLs of its own files for the root of a host. */
function toSite({ markup, payload }: RenderedPage, base: string): { html: string; payload: string } {
  const rebase = (text: string): string => text.replace(NEXT_ASSET, (_, path) => `"${base}${path}`);
  const html = htmlOf({ markup: rebase(markup), payload: rebase(payload) });
  const policy = contentSecurityPolicy(inlineScriptHashes(html), { inMetaTag: true });
  const headers = `<meta http-equiv="Content-Security-Policy" content="${policy}"/><meta name="referrer" content="same-origin"/>`;
  return { html: html.replace(/<meta charSet="utf-8"\/>/i, (charset) => charset + headers), payload: rebase(payload) };
}

/** Each shared page as a folder with its HTML and its payload, and the page that hosts show for an unknown path. */
export async function* sitePages(
  next: NextHandler,
  courses: Course[],
  { base, site }: PageConfig & { site: SiteConfig },
): AsyncGenerator<[path: string, content: string]> {
  for (const path of sharedPaths(courses)) {
    const page = await renderPage(next, path, false);
    if (page.status !== 200) throw new RequestError(`The page ${path} could not be rendered, so nothing was written.`);
    const { html, payload } = toSite(page, base);
    const folder = decodeURIComponent(path).replace(/\/?$/, "/").slice(1);
    yield [`${folder}index.html`, html];
    yield [folder + payloadFile(site), payload];
  }
  yield ["404.html", toSite(await renderPage(next, "/no-such-page", false), base).html];
}
