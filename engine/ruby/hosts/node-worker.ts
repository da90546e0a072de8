import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { lowerThreadPriority } from "../../thread-priority";
import type { WorkerOrder } from "./node";
import { createMessageHandler } from "./worker";

const { port, signal, isBackground }: WorkerOrder = workerData;

if (isBackground) lowerThreadPriority("background");

/** A thread that waits here can be terminated. One that is blocked in read(2) cannot. */
function readInput(): Uint8Array {
  Atomics.store(signal, 0, 0);
  port.postMessage(null);
  Atomics.wait(signal, 0, 0);
  return receiveMessageOnPort(port)?.message ?? new Uint8Array();
}

parentPort?.on(
  "message",
  createMessageHandler((message) => parentPort?.postMessage(message), readInput),
);
