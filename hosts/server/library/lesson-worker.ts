import { parentPort } from "node:worker_threads";
import { readLesson } from "@/engine/course/read/lesson";

parentPort?.on("message", ({ path, bytes }: { path: string; bytes: Uint8Array }) =>
  parentPort?.postMessage(readLesson(path, bytes)),
);
