import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { setFlagsFromString } from "node:v8";
import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import { createParser, type Parse } from "../syntax/parser";
import type { ImageManifest, ToWorker } from "./protocol";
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

/** Ample, so that Ruby's own check finds a runaway recursion before the thread's stack ends. */
const STACK_MB = 32;
/**
 * V8's optimising compiler spends seconds on CRuby and on Prism's huge `readNodes`, for little gain in runs this short,
 * and malloc never returns the 300 MB that it works in. The flags hold for the whole process.
 */
const V8_FLAGS = ["--no-wasm-tier-up", "--no-wasm-dynamic-tiering", "--max-optimized-bytecode-size=10000"];
/** V8 would let the garbage of many runs pile up to 48 MB in each worker. */
const YOUNG_GENERATION_MB = 6;

export function readManifest(imageFolder: string): ImageManifest {
  return JSON.parse(readFileSync(join(imageFolder, MANIFEST_FILE), "utf8"));
}

export function loadParser(imageFolder: string): Parse {
  return createParser(new WebAssembly.Module(readFileSync(join(imageFolder, readManifest(imageFolder).parser.name))));
}

interface Image {
  code: WebAssembly.Module;
  parser: WebAssembly.Module;
  memory: Uint8Array;
  library: Uint8Array;
}

/** By folder. All of a process's pools share one image, and the machine code that is compiled from it. */
const images = new Map<string, Image>();

function loadImage(imageFolder: string): Image {
  for (const flag of V8_FLAGS) setFlagsFromString(flag);
  const manifest = readManifest(imageFolder);
  const pathOf = (file: keyof ImageManifest): string => join(imageFolder, manifest[file].name);
  const readShared = (file: keyof ImageManifest): Uint8Array => {
    const bytes = new Uint8Array(new SharedArrayBuffer(manifest[file].bytes));
    const descriptor = openSync(pathOf(file), "r");
    const count = readSync(descriptor, bytes);
    closeSync(descriptor);
    if (count !== bytes.length) throw new Error(`${pathOf(file)} is cut short. Build or install Eigenclass again.`);
    return bytes;
  };
  return {
    code: new WebAssembly.Module(readFileSync(pathOf("code"))),
    parser: new WebAssembly.Module(readFileSync(pathOf("parser"))),
    memory: readShared("memory"),
    library: readShared("library"),
  };
}

/** Ruby in worker threads. Nothing is loaded until the first run. */
export function startNodeRuby(imageFolder: string, options: NodeRubyOptions = {}): Runner {
  const { workers = availableParallelism(), isBackground = false, readInput = async () => new Uint8Array() } = options;

  return new Runner((receive) => {
    const image = images.get(imageFolder) ?? loadImage(imageFolder);
    images.set(imageFolder, image);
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
      resourceLimits: { stackSizeMb: STACK_MB, maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
      execArgv: [],
    });
    worker.on("message", receive);
    worker.on("error", ({ message }) => receive({ type: "ended", ending: { kind: "crash", message } }));
    const post = (message: ToWorker): void => worker.postMessage(message);
    post({ type: "memory", memory: image.memory });
    post({ type: "code", code: image.code, parser: image.parser });
    post({ type: "library", library: image.library });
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
