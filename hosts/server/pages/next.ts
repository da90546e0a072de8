import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { Visit } from "@/engine/accounts/viewer";
import type { PageConfig } from "@/engine/page-config";
import type { Caller } from "@/operations/operation";
import { type Host, runOperation } from "@/operations/run";
import { ROOT } from "../paths";
import { OPERATIONS } from "../router";
import { parseVisit, VISIT_HEADER } from "../visit";

export type NextHandler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

function pageCaller(visit: Visit): Caller {
  const unavailable = (): never => {
    throw new Error("A page's operation cannot set cookies or write files.");
  };
  return { ...visit, signal: new AbortController().signal, cookie: "", setCookies: unavailable, tempPath: unavailable };
}

/** `prepare` prints how long the config took to load, whatever its options say, unless Next has it cached by then. */
async function loadConfigQuietly(): Promise<void> {
  const config: typeof import("next/dist/server/config") = createRequire(import.meta.url)("next/dist/server/config");
  // The cache's key has the folder as Next resolves it, with no closing slash.
  await config.default("phase-production-server", resolve(ROOT), { silent: true });
}

/** Starts the built app, and gives its pages their config and their operations. */
export async function startNext(host: Host, config: PageConfig, dev: boolean): Promise<NextHandler> {
  globalThis.eigenclassServer = {
    config,
    visitOf: (headers) => parseVisit(headers.get(VISIT_HEADER)),
    async load(route, input, visit) {
      const operation = OPERATIONS.find((candidate) => candidate.route === route);
      if (!operation) throw new Error(`No operation has the route ${route}.`);
      return runOperation(operation, host, pageCaller(visit), input);
    },
  };
  Object.assign(process.env, { NEXT_TELEMETRY_DISABLED: "1", NODE_ENV: dev ? "development" : "production" });
  const { default: next } = await import("next");
  if (!dev) await loadConfigQuietly();
  // Next takes over its server's requests that offer an upgrade, as `curl --http2` does, and hangs up on them. Only
  // reloading in development needs that, so otherwise it gets a server that never listens, and the offer is ignored.
  const app = next({ dir: ROOT, dev, httpServer: dev ? undefined : createServer() });
  await app.prepare();
  return app.getRequestHandler();
}
