import { randomBytes } from "node:crypto";
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { Worker } from "node:worker_threads";
import { RequestError } from "@/engine/request-error";
import type { Host } from "@/operations/run";
import type { Location } from "@/prisma/store/database/open";
import type { FrontOptions } from "./front";
import { type Listening, listen } from "./listening";
import { FRONT_THREAD } from "./paths";
import { RELAY_HEADER, type Relay } from "./relay";
import type { Upstream } from "./upstream";

export interface FrontOrder {
  options: FrontOptions;
  location: Location;
  relay: Relay;
}

export type FrontMessage = { address: AddressInfo } | { refusal: string } | "wake-grader" | "closed";

/** Runs the front in a thread of its own, so that saving never waits for this one, which renders the pages. */
export async function startFrontApart(
  options: FrontOptions,
  { store, wakeGrader }: Host,
  upstream: Upstream,
): Promise<Listening> {
  const secret = randomBytes(32).toString("hex");
  const pages = await listen({ host: "127.0.0.1", port: 0 }, (request, response) => {
    if (request.headers[RELAY_HEADER] === secret) void upstream(request, response);
    else response.writeHead(403).end();
  });
  const order: FrontOrder = { options, location: store.location, relay: { port: pages.address.port, secret } };
  // With no listener for its errors, one ends the whole server, which is no use without it.
  const thread = new Worker(FRONT_THREAD, { workerData: order });
  const address = await new Promise<AddressInfo>((listening, fail) =>
    thread.on("message", (message: FrontMessage) => {
      if (message === "wake-grader") wakeGrader();
      else if (message === "closed") thread.emit("closed");
      else if ("address" in message) listening(message.address);
      else void pages.close().then(() => fail(new RequestError(message.refusal)));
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
