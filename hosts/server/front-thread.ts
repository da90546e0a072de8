import { parentPort, workerData } from "node:worker_threads";
import { Store } from "@/prisma/store/store";
import { startFront } from "./front";
import type { FrontMessage, FrontOrder } from "./front-apart";
import { relayTo } from "./relay";

const { options, location, relay }: FrontOrder = workerData;
const send = (message: FrontMessage): void => parentPort?.postMessage(message);

try {
  const store = await Store.open(location);
  const front = await startFront(options, { store, servePage: relayTo(relay), wakeGrader: () => send("wake-grader") });
  parentPort?.once("message", async () => {
    await front.close();
    await store.close();
    send("closed");
  });
  send({ address: front.address });
} catch (error) {
  send({ refusal: (error as Error).message });
}
