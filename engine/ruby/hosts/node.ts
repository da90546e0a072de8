import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import { createParser, type Parse } from "../syntax/parser";
import type { ImageCode, ImageData, ImageManifest, ToWorker } from "./protocol";
import { Runner } from "./runner";

export interface WorkerData {
  /** The worker requests standard input on `port`, and blocks on `signal` until the reply is there. */
  port: MessagePort;
  signal: Int32Array;
  isBackground: boolean;
}

interface NodeRubyOptions {
  workers?: number;
  /** Lowers the priority of the workers, on Linux. */
  isBackground?: boolean;
  /** Returns the next bytes of standard input, or none at its end. */
  readInput?(): Promise<Uint8Array>;
}

export const NODE_WORKER_FILE = "node-worker.js";
export const MANIFEST_FILE = "manifest.json";

/** Node 20's optimising compiler gives CRuby's interpreter loop a frame of about 20 kB. */
const STACK_MB = 32;

export function readManifest(imageFolder: string): ImageManifest {
  return JSON.parse(readFileSync(join(imageFolder, MANIFEST_FILE), "utf8"));
}

export function loadParser(imageFolder: string): Parse {
  return createParser(new WebAssembly.Module(readFileSync(join(imageFolder, readManifest(imageFolder).parser.name))));
}

function loadImage(imageFolder: string): ImageCode & ImageData {
  const manifest = readManifest(imageFolder);
  const read = (file: keyof ImageManifest): Buffer<ArrayBuffer> => readFileSync(join(imageFolder, manifest[file].name));
  const shared = (bytes: Uint8Array): Uint8Array => {
    const copy = new Uint8Array(new SharedArrayBuffer(bytes.length));
    copy.set(bytes);
    return copy;
  };
  return {
    code: new WebAssembly.Module(read("code")),
    parser: new WebAssembly.Module(read("parser")),
    memory: shared(read("memory")),
    library: shared(read("library")),
  };
}

/** Ruby in worker threads. Nothing is loaded until the first run. */
export function startNodeRuby(imageFolder: string, options: NodeRubyOptions = {}): Runner {
  const { workers = availableParallelism(), isBackground = false, readInput = async () => new Uint8Array() } = options;
  let image: (ImageCode & ImageData) | undefined;

  return new Runner((receive) => {
    image ??= loadImage(imageFolder);
    const { port1: inputPort, port2: port } = new MessageChannel();
    const signal = new Int32Array(new SharedArrayBuffer(4));
    inputPort.on("message", async () => {
      inputPort.postMessage(await readInput());
      Atomics.store(signal, 0, 1);
      Atomics.notify(signal, 0);
    });

    const worker = new Worker(resolve(imageFolder, NODE_WORKER_FILE), {
      workerData: { port, signal, isBackground } satisfies WorkerData,
      transferList: [port],
      resourceLimits: { stackSizeMb: STACK_MB },
      execArgv: [],
    });
    worker.on("message", receive);
    worker.on("error", ({ message }) => receive({ type: "ended", ending: { kind: "crash", message } }));
    const post = (message: ToWorker): void => worker.postMessage(message);
    post({ type: "data", memory: image.memory, library: image.library });
    post({ type: "code", code: image.code, parser: image.parser });
    return {
      post,
      terminate() {
        worker.off("message", receive);
        inputPort.close();
        void worker.terminate();
      },
    };
  }, workers);
}
