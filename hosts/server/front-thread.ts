import { parentPort, workerData } from "node:worker_threads";
import type { Host } from "@/operations/run";
import { Store } from "@/prisma/store/store";
import { startFront } from "./front";
import type { FrontMessage, FrontThreadData } from "./front-in-thread";
import { relayTo } from "./relay";

const { options, location, relay }: FrontThreadData = workerData;
const send = (message: FrontMessage): void => parentPort?.postMessage(message);

try {
  const store = await Store.open(location);
  // The front runs only the operation that saves changes, which needs neither the library nor jobs.
  const host = { store, wakeGrader: () => send("wake-grader") } as Host;
  const front = await startFront(options, host, relayTo(relay));
  parentPort?.once("message", async () => {
    await front.close();
    await store.close();
    send("closed");
  });
  send({ address: front.address });
} catch (error) {
  send({ error: (error as Error).message });
}
