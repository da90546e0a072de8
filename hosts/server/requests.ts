import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { VISIT_HEADER } from "@/engine/accounts/viewer";
import { RequestError } from "@/engine/request-error";
import { forConnection } from "@/prisma/store/accounts/sessions";
import type { Store } from "@/prisma/store/store";
import { CHANGES_ROUTE, saveChanges } from "./changes";
import type { Admission, Gate } from "./gate";
import type { Pages } from "./pages";
import { RUBY_IMAGE } from "./paths";
import { contentSecurityPolicy } from "./policy";
import { isRoute, refuse } from "./refuse";
import { serveRubyFiles } from "./ruby-files";

type Refused = Exclude<Admission["outcome"], "allowed">;

const REFUSALS: Record<Refused, [message: string, status: number]> = {
  "sign-in": ["You are not signed in, or somebody else has signed in since. Sign in again, in another tab.", 401],
  closed: ["Your account may not do this. Ask the administrator.", 403],
  unknown: ["There is no such route. Reload the page, since the server may have been upgraded.", 404],
};

/** What is behind the gate. */
export interface Upstream {
  store: Store;
  servePage: Pages;
  wakeGrader(): void;
}

/** The listener that every request goes through. */
export function listenerFor(gate: Gate, { store, servePage, wakeGrader }: Upstream, dev: boolean): RequestListener {
  const serveRuby = serveRubyFiles(RUBY_IMAGE);
  const isAsset = (path: string): boolean =>
    path.startsWith("/_next/static/") || (dev && /^\/(_next\/|__nextjs)/.test(path));

  async function serve(request: IncomingMessage, response: ServerResponse): Promise<void> {
    // The gate and Next must read the same address.
    const { pathname, search } = new URL(`http://server/${request.url?.replace(/^\/+/, "")}`);
    const path = pathname.replace(/\/+/g, "/").replace(/(.)\/$/, "$1");
    request.url = path + search;
    delete request.headers[VISIT_HEADER];
    if (serveRuby(request, response)) return;
    if (isAsset(path)) return servePage(request, response);

    const { outcome, visit, cookies } = await gate.admit(request, path);
    if (cookies.length > 0) response.setHeader("Set-Cookie", forConnection(cookies, visit.isSecure));
    // Refused in this way, Next's router loads the whole page.
    if (outcome !== "allowed" && (isRoute(path) || request.headers.rsc)) throw new RequestError(...REFUSALS[outcome]);
    if (outcome === "sign-in") {
      const query = path === "/" ? "" : `?${new URLSearchParams({ next: request.url })}`;
      return void response.writeHead(303, { Location: `/sign-in${query}`, "Cache-Control": "no-store" }).end();
    }
    if (outcome !== "allowed") {
      Object.assign(request, { method: "GET", url: outcome === "closed" ? "/closed" : "/no-such-page" });
      response.statusCode = REFUSALS[outcome][1];
    }
    if (path === CHANGES_ROUTE && visit.viewer) {
      const saved = await saveChanges(request, store, visit.viewer.id, visit.isClassroom ? wakeGrader : null);
      return void response.writeHead(200, { "Content-Type": "application/json" }).end(JSON.stringify(saved));
    }
    request.headers[VISIT_HEADER] = encodeURIComponent(JSON.stringify(visit));
    if (!isRoute(path)) {
      request.headers["content-security-policy"] = contentSecurityPolicy(dev);
      response.setHeader("Content-Security-Policy", request.headers["content-security-policy"]);
    }
    return servePage(request, response);
  }

  return (request, response) => {
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.setHeader("X-Frame-Options", "SAMEORIGIN");
    response.setHeader("Referrer-Policy", "same-origin");
    serve(request, response).catch((error: unknown) => refuse(request, response, error));
  };
}
