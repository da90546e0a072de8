import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { BUILD_HEADER } from "@/engine/offline/inventory";
import { RequestError } from "@/engine/request-error";
import { FORBIDDEN } from "@/operations/run";
import { readBuildId } from "./app-files";
import { isApi, sendError } from "./errors";
import type { Admission, Gate } from "./gate";
import { markSecure, viewerCookie } from "./headers";
import { serveInstallFiles } from "./install-files";
import { RUBY_IMAGE } from "./paths";
import { serveRubyFiles } from "./ruby-files";
import type { Upstream } from "./upstream";
import { VISIT_HEADER } from "./visit";

type Refused = Exclude<Admission["outcome"], "allowed">;

const REFUSALS: Record<Refused, [message: string, status: number]> = {
  "sign-in": ["You are not signed in, or somebody else has signed in since. Sign in again, in another tab.", 401],
  closed: [FORBIDDEN, 403],
  unknown: ["There is no such route. Reload the page, since the server may have been upgraded.", 404],
};

/** The listener that every request goes through. */
export function requestListener(gate: Gate, upstream: Upstream, dev: boolean): RequestListener {
  const serveRuby = serveRubyFiles(RUBY_IMAGE);
  const serveInstallFile = serveInstallFiles();
  const build = readBuildId(dev);
  const isAsset = (path: string): boolean =>
    path.startsWith("/_next/static/") || (dev && /^\/(_next\/|__nextjs)/.test(path));

  async function serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    // The gate and Next must read the same URL.
    const { pathname, search } = new URL(`http://server/${request.url?.replace(/^\/+/, "")}`);
    const path = pathname.replace(/\/+/g, "/").replace(/(.)\/$/, "$1");
    request.url = path + search;
    delete request.headers[VISIT_HEADER];
    if (serveRuby(request, response) || serveInstallFile(request, response)) return;
    if (isAsset(path)) return upstream(request, response);

    const { outcome, visit, match, cookies } = await gate.admit(request);
    if (visit.isClassroom && !isApi(path)) cookies.push(...viewerCookie(request.headers, visit.viewer));
    if (cookies.length > 0) response.setHeader("Set-Cookie", markSecure(cookies, visit.isSecure));
    // On an error status, Next's router falls back to a full page load.
    if (outcome !== "allowed" && (isApi(path) || request.headers.rsc)) throw new RequestError(...REFUSALS[outcome]);
    if (outcome === "sign-in") {
      const query = path === "/" ? "" : `?${new URLSearchParams({ next: request.url })}`;
      return void response.writeHead(303, { Location: `/sign-in${query}`, "Cache-Control": "no-store" }).end();
    }
    if (outcome === "allowed") return upstream(request, response, { visit, match });
    Object.assign(request, { method: "GET", url: outcome === "closed" ? "/closed" : "/no-such-page" });
    response.statusCode = REFUSALS[outcome][1];
    return upstream(request, response, { visit, match: null });
  }

  return (request, response) => {
    response.setHeader(BUILD_HEADER, build);
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.setHeader("X-Frame-Options", "SAMEORIGIN");
    response.setHeader("Referrer-Policy", "same-origin");
    serve(request, response).catch((error: unknown) => sendError(request, response, error));
  };
}
