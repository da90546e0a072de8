import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { RequestError } from "@/engine/request-error";

interface ListenAddress {
  host: string;
  port: number;
}

interface Listening {
  address: AddressInfo;
  /** Stops accepting connections, and waits for the requests in flight. */
  close(): Promise<void>;
}

export const SHUTDOWN_GRACE_SECONDS = 120;
const SWEEP_MS = 50;
const TIMEOUTS = {
  // Longer than a proxy's own, or a request could be sent just as its connection is closed.
  keepAliveTimeout: 120_000,
  // A large deck over a slow network.
  requestTimeout: 3_600_000,
};

export function listen({ host, port }: ListenAddress, listener?: RequestListener): Promise<Listening> {
  const server = createServer(TIMEOUTS, listener);
  const close = closer(server);
  return new Promise((listening, fail) => {
    server.once("error", ({ code }: NodeJS.ErrnoException) => {
      const cause =
        code === "EADDRINUSE"
          ? `Port ${port} is already in use. Stop what is using it, or choose`
          : `Cannot listen on ${host}:${port} (${code}). Choose`;
      fail(new RequestError(`${cause} another with --port N.`));
    });
    server.listen(port, host, () => listening({ address: server.address() as AddressInfo, close }));
  });
}

/** Node's own `close` would also wait for connections that a browser has preconnected and not used. */
function closer(server: Server): () => Promise<void> {
  let inFlight = 0;
  server.on("request", (_request, response) => {
    inFlight++;
    response.once("close", () => inFlight--);
  });
  return () =>
    new Promise((closed) => {
      const deadlineMs = Date.now() + SHUTDOWN_GRACE_SECONDS * 1000;
      const sweep = setInterval(() => {
        if (inFlight === 0 || Date.now() > deadlineMs) server.closeAllConnections();
        else server.closeIdleConnections();
      }, SWEEP_MS);
      server.close(() => closed(clearInterval(sweep)));
    });
}
