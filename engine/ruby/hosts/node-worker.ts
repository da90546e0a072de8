import { getPriority, setPriority } from "node:os";
import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import type { WorkerData } from "./node";
import { createMessageHandler } from "./worker";

const BACKGROUND_NICENESS = 10;

const { port, signal, isBackground }: WorkerData = workerData;

// Only Linux has a priority for each thread. Elsewhere this would slow the whole process.
if (isBackground && process.platform === "linux") setPriority(Math.max(getPriority(), BACKGROUND_NICENESS));

/** A thread in Atomics.wait can be terminated. One that is blocked in read(2) cannot. */
function readInput(): Uint8Array {
  Atomics.store(signal, 0, 0);
  port.postMessage(null);
  Atomics.wait(signal, 0, 0);
  return receiveMessageOnPort(port)?.message ?? new Uint8Array();
}

parentPort?.on(
  "message",
  createMessageHandler({
    send: (message) => parentPort?.postMessage(message),
    readInput,
    // This host sends shared bytes, and never a Blob.
    readFile: (file) => file as Uint8Array,
  }),
);
