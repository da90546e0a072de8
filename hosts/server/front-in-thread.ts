import { randomBytes } from "node:crypto";
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { Worker } from "node:worker_threads";
import { RequestError } from "@/engine/request-error";
import type { Host } from "@/operations/run";
import type { DatabaseLocation } from "@/prisma/store/database/open";
import type { FrontOptions } from "./front";
import { type Listening, listen } from "./listen";
import { FRONT_THREAD } from "./paths";
import { RELAY_HEADER, type Relay } from "./relay";
import type { Upstream } from "./upstream";

export interface FrontThreadData {
  options: FrontOptions;
  location: DatabaseLocation;
  relay: Relay;
}

export type FrontMessage = { address: AddressInfo } | { error: string } | "wake-grader" | "closed";

/** Runs the front in its own thread, so that saving never waits for the main thread, which renders the pages. */
export async function startFrontInThread(
  options: FrontOptions,
  { store, wakeGrader }: Host,
  upstream: Upstream,
): Promise<Listening> {
  const secret = randomBytes(32).toString("hex");
  const pages = await listen({ host: "127.0.0.1", port: 0 }, (request, response) => {
    if (request.headers[RELAY_HEADER] === secret) void upstream(request, response);
    else response.writeHead(403).end();
  });
  const data: FrontThreadData = { options, location: store.location, relay: { port: pages.address.port, secret } };
  // The thread has no error listener, so its crash ends the process: the server is useless without it.
  const thread = new Worker(FRONT_THREAD, { workerData: data });
  const address = await new Promise<AddressInfo>((listening, fail) =>
    thread.on("message", (message: FrontMessage) => {
      if (message === "wake-grader") wakeGrader();
      else if (message === "closed") thread.emit("closed");
      else if ("address" in message) listening(message.address);
      else void pages.close().then(() => fail(new RequestError(message.error)));
    }),
  );
  return {
    address,
    async close() {
      thread.postMessage("close");
      await once(thread, "closed");
      await pages.close();
    },
  };
}
