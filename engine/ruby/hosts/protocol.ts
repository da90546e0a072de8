import type { Ending, Program, RubyEvent } from "../program";

/**
 * The files of ../image/bake.ts, and Prism. Passing them to a worker copies nothing. The memory comes first, so that a
 * worker can read it while the code is still being compiled. The library may come at any time after the code.
 */
export type ToWorker =
  | { type: "memory"; memory: Blob | Uint8Array }
  | { type: "code"; code: WebAssembly.Module; parser: WebAssembly.Module }
  | { type: "library"; library: Blob | Uint8Array }
  | { type: "warm-up" }
  | { type: "warm-minitest" }
  | { type: "run"; program: Program };

/** A worker that ./start-early.ts has started loads itself, and answers `hand-over` with a `BrowserImage` or null. */
export type ToBrowserWorker = ToWorker | { type: "load-cached"; location: RubyLocation } | { type: "hand-over" };

/** What a page keeps, in order to start another worker. */
export interface BrowserImage {
  code: WebAssembly.Module;
  parser: WebAssembly.Module;
  memory: Blob;
}

export type FromWorker =
  | RubyEvent
  /** The VM is ready and the program begins, so its time limit starts. */
  | { type: "started" }
  /** The program was abandoned, and must be run again once the worker has the library. */
  | { type: "needs-library" }
  /** `isBloated` asks for the worker to be replaced, which is the only way to give its memory back at once. */
  | { type: "ended"; ending: Ending; isBloated?: boolean };

export const IMAGE_FILES = ["code", "parser", "memory", "library", "worker"] as const;

/** The part of a page's config that says where Ruby is. */
export interface RubyLocation {
  base: string;
  ruby: ImageManifest;
  /** Null on the server. */
  site: object | null;
}

export interface ImageFile {
  /** It carries a hash of the content, so that a browser can cache the file indefinitely. */
  name: string;
  bytes: number;
}

export type ImageManifest = Record<(typeof IMAGE_FILES)[number], ImageFile>;

export const IMAGE_ROUTE = "/ruby/";

/** A run needed the standard library, which could not be downloaded. The run has no result. */
export class LibraryUnavailable extends Error {}
