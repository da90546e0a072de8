import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { Visit } from "@/engine/accounts/viewer";
import { readManifest } from "@/engine/ruby/hosts/node";
import type { Caller } from "@/operations/operation";
import { type Host, runOperation } from "@/operations/run";
import { serveApi } from "./api";
import { isApi, sendError } from "./errors";
import { ROOT, RUBY_IMAGE } from "./paths";
import { findOperation, OPERATIONS } from "./router";

/** What serves a request once the gate has admitted it. */
export type Upstream = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** The gate sets this header on every request, replacing any value from the client. */
export const VISIT_HEADER = "x-eigenclass-visit";

const ANONYMOUS: Visit = { viewer: null, isClassroom: true, address: "", isSecure: false, deviceZone: "UTC" };

const parseVisit = (header: unknown): Visit => (header ? JSON.parse(decodeURIComponent(String(header))) : ANONYMOUS);

function pageCaller(visit: Visit): Caller {
  const unavailable = (): never => {
    throw new Error("A page's operation cannot set cookies or write files.");
  };
  return { ...visit, signal: new AbortController().signal, cookie: "", setCookies: unavailable, tempPath: unavailable };
}

/** Serves the API, and the pages through Next. It trusts the gate's header, so nothing else may reach it. */
export async function startUpstream(host: Host, dev: boolean): Promise<Upstream> {
  globalThis.eigenclassServer = {
    config: { base: "/", isClassroom: false, ruby: readManifest(RUBY_IMAGE), site: null },
    visitOf: (headers) => parseVisit(headers.get(VISIT_HEADER)),
    async load(route, input, visit) {
      const operation = OPERATIONS.find((candidate) => candidate.route === route);
      if (!operation) throw new Error(`No operation has the route ${route}.`);
      return runOperation(operation, host, pageCaller(visit), input);
    },
  };
  Object.assign(process.env, { NEXT_TELEMETRY_DISABLED: "1", NODE_ENV: dev ? "development" : "production" });
  const { default: next } = await import("next");
  // Next takes over its server's requests that offer an upgrade, as `curl --http2` does, and hangs up on them. Only
  // reloading in development needs that, so otherwise it gets a server that never listens, and the offer is ignored.
  const app = next({ dir: ROOT, dev, httpServer: dev ? undefined : createServer() });
  await app.prepare();
  const servePage = app.getRequestHandler();

  return (request, response) => {
    const { method = "GET", url = "", headers } = request;
    const match = isApi(url) && findOperation(method, url);
    if (!match) return servePage(request, response);
    return serveApi(host, match, parseVisit(headers[VISIT_HEADER]), request, response).catch((error: unknown) =>
      sendError(request, response, error),
    );
  };
}
