import { Agent, type IncomingHttpHeaders, request as send } from "node:http";
import { pipeline } from "node:stream";
import type { Upstream } from "./upstream";

/** Where the pages listen on loopback, and what keeps other programs on this computer out. */
export interface Relay {
  port: number;
  secret: string;
}

export const RELAY_HEADER = "x-eigenclass-relay";

const IDLE_MS = 60_000;

const OF_ONE_HOP = ["connection", "keep-alive", "upgrade", "expect"];

const endToEnd = (headers: IncomingHttpHeaders): IncomingHttpHeaders =>
  Object.fromEntries(Object.entries(headers).filter(([name]) => !OF_ONE_HOP.includes(name)));

export function relayTo({ port, secret }: Relay): Upstream {
  const agent = new Agent({ keepAlive: true, timeout: IDLE_MS });
  return (request, response) =>
    new Promise((done, fail) => {
      const headers = { ...endToEnd(request.headers), [RELAY_HEADER]: secret };
      const onward = send(
        { host: "127.0.0.1", port, agent, method: request.method, path: request.url, headers },
        (answer) => {
          const { "transfer-encoding": _, ...own } = endToEnd(answer.headers);
          for (const [name, value = ""] of Object.entries(own)) response.appendHeader(name, value);
          // A refusal by the gate keeps its status, whatever page explains it.
          if (response.statusCode === 200) response.statusCode = answer.statusCode ?? 502;
          pipeline(answer, response, () => done());
        },
      );
      onward.on("error", (error) => (response.headersSent || response.destroyed ? done() : fail(error)));
      // Someone who leaves cancels their import or download.
      response.once("close", () => {
        if (onward.writableEnded && response.writableEnded) return;
        onward.destroy();
        // The rest of a refused upload is read and dropped, or the sender would never get to see the refusal.
        request.unpipe().resume();
      });
      request.pipe(onward);
    });
}
