import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { ROOT } from "./paths";

export type Pages = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** Starts Next. It believes what the gate has written into a request, so nothing else may reach it. */
export async function startPages(dev: boolean): Promise<Pages> {
  Object.assign(process.env, { NEXT_TELEMETRY_DISABLED: "1", NODE_ENV: dev ? "development" : "production" });
  const { default: next } = await import("next");
  // Next takes over its server's requests that offer an upgrade, as `curl --http2` does, and hangs up on them. Only
  // reloading in development needs that, so otherwise it gets a server that never listens, and the offer is ignored.
  const app = next({ dir: ROOT, dev, httpServer: dev ? undefined : createServer() });
  await app.prepare();
  return app.getRequestHandler();
}
