import { Agent, type IncomingHttpHeaders, request as send } from "node:http";
import { pipeline } from "node:stream";
import type { Upstream } from "./upstream";

/** The upstream's port on loopback, and the secret that keeps other local programs out. */
export interface Relay {
  port: number;
  secret: string;
}

export const RELAY_HEADER = "x-eigenclass-relay";

const IDLE_MS = 60_000;

const HOP_BY_HOP_HEADERS = ["connection", "keep-alive", "upgrade", "expect"];

const endToEnd = (headers: IncomingHttpHeaders): IncomingHttpHeaders =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => !HOP_BY_HOP_HEADERS.includes(name)));

export function relayTo({ port, secret }: Relay): Upstream {
  const agent = new Agent({ keepAlive: true, timeout: IDLE_MS });
  return (request, response) =>
    new Promise((done, fail) => {
      const headers = { ...endToEnd(request.headers), [RELAY_HEADER]: secret };
      const proxied = send(
        { host: "127.0.0.1", port, agent, method: request.method, path: request.url, headers },
        (reply) => {
          const { "transfer-encoding": _, ...own } = endToEnd(reply.headers);
          for (const [name, value = ""] of Object.entries(own)) response.appendHeader(name, value);
          // A refusal by the gate keeps its status, whatever page explains it.
          if (response.statusCode === 200) response.statusCode = reply.statusCode ?? 502;
          pipeline(reply, response, () => done());
        },
      );
      proxied.on("error", (error) => (response.headersSent || response.destroyed ? done() : fail(error)));
      // A client that disconnects cancels its import or download.
      response.once("close", () => {
        if (proxied.writableEnded && response.writableEnded) return;
        proxied.destroy();
        // The rest of a refused upload is read and dropped, or the client would never see the error.
        request.unpipe().resume();
      });
      request.pipe(proxied);
    });
}
