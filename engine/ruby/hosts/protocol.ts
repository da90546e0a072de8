import type { Ending, Program, RubyEvent } from "../program";

/** The files of ../image/bake.ts, and Prism. Passing them to a worker copies nothing. */
export interface ImageData {
  memory: Blob | Uint8Array;
  library: Blob | Uint8Array;
}

export interface ImageCode {
  code: WebAssembly.Module;
  parser: WebAssembly.Module;
}

/** The data comes first, so that a worker can read it while the code is still being compiled. */
export type ToWorker =
  | ({ type: "data" } & ImageData)
  | ({ type: "code" } & ImageCode)
  | { type: "warm-minitest" }
  | { type: "run"; program: Program };

export type FromWorker =
  | RubyEvent
  /** The VM is ready and the program begins, so its time limit starts. */
  | { type: "started" }
  | { type: "ended"; ending: Ending };

export const IMAGE_FILES = ["code", "parser", "memory", "library", "worker"] as const;

export interface ImageFile {
  /** It carries a hash of the content, so that a browser can cache the file indefinitely. */
  name: string;
  bytes: number;
}

export type ImageManifest = Record<(typeof IMAGE_FILES)[number], ImageFile>;

export const IMAGE_ROUTE = "/ruby/";
