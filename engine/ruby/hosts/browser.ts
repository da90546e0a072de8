import { download } from "./download";
import type { RubyLocation } from "./files";
import { type FromWorker, IMAGE_FILES, type ImageManifest, type ToWorker } from "./protocol";
import { Runner } from "./runner";

/** Lets the first run finish before the library competes with it. A run that needs the library does not wait for this. */
const PREFETCH_LIBRARY_AFTER_MS = 500;

/** A run needed the standard library, which could not be downloaded. The run has no result. */
export class LibraryUnavailable extends Error {}

/**
 * Ruby in a Worker. `onProgress` receives the fraction downloaded of what a run has to wait for, from 0 to 1: first
 * Ruby itself, and later the standard library, if a run needs it before it has arrived.
 */
export async function startBrowserRuby(
  location: RubyLocation,
  onProgress: (fraction: number) => void,
): Promise<Runner> {
  const manifest = location.ruby;
  const total = IMAGE_FILES.reduce((sum, file) => sum + (file === "library" ? 0 : manifest[file].bytes), 0);
  let downloaded = 0;
  const get = (file: keyof ImageManifest): Promise<Blob> =>
    download(location, manifest[file], (bytes) => {
      downloaded += bytes;
      onProgress(downloaded / total);
    });
  const compile = async (file: keyof ImageManifest): Promise<WebAssembly.Module> =>
    WebAssembly.compile(await (await get(file)).arrayBuffer());

  const compiling = Promise.all([compile("code"), compile("parser")]);
  const starting = Promise.all([get("memory"), get("worker")]).then(([memory, script]) => {
    // A blob URL lets a stopped worker be replaced offline.
    const scriptUrl = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    const startWorker = (): Worker => {
      const worker = new Worker(scriptUrl, { name: "ruby" });
      worker.postMessage({ type: "memory", memory } satisfies ToWorker);
      return worker;
    };
    return { startWorker, started: [startWorker()] };
  });
  const [[code, parser], { startWorker, started }] = await Promise.all([compiling, starting]).catch(
    (error: unknown) => {
      void starting.then(
        ({ started: [worker] }) => worker?.terminate(),
        () => {},
      );
      throw error;
    },
  );

  const library = new LibraryDownload(location, onProgress);
  setTimeout(() => library.start().catch(() => {}), PREFETCH_LIBRARY_AFTER_MS);

  return new Runner((receive) => {
    const worker = started.pop() ?? startWorker();
    worker.onmessage = (event: MessageEvent<FromWorker>) => receive(event.data);
    worker.onerror = ({ message }) => receive({ type: "ended", ending: { kind: "crash", message } });
    worker.postMessage({ type: "code", code, parser } satisfies ToWorker);
    let hasLibrary = false;
    return {
      post(message) {
        if (library.blob && !hasLibrary)
          worker.postMessage({ type: "library", library: library.blob } satisfies ToWorker);
        hasLibrary = library.blob !== undefined;
        worker.postMessage(message);
      },
      waitForLibrary: (signal) => library.waitFor(signal),
      terminate() {
        worker.onmessage = null;
        worker.terminate();
      },
    };
  }, 1);
}

class LibraryDownload {
  blob: Blob | undefined;
  private pending: Promise<void> | undefined;
  private bytes = 0;
  private readonly waiting = new Set<AbortSignal>();

  constructor(
    private readonly location: RubyLocation,
    private readonly onProgress: (fraction: number) => void,
  ) {}

  /** After a failure, the next call tries again. */
  start(): Promise<void> {
    this.pending ??= download(this.location, this.location.ruby.library, (bytes) => {
      this.bytes += bytes;
      if (this.waiting.size > 0) this.report();
    }).then(
      (blob) => {
        this.blob = blob;
      },
      (cause: unknown) => {
        this.pending = undefined;
        this.bytes = 0;
        throw new LibraryUnavailable("Ruby's standard library could not be downloaded", { cause });
      },
    );
    return this.pending;
  }

  /** Reports the download's progress until `signal` says that the run has stopped waiting. */
  waitFor(signal: AbortSignal): Promise<void> {
    this.waiting.add(signal);
    signal.addEventListener("abort", () => {
      this.waiting.delete(signal);
      this.report();
    });
    this.report();
    return this.start();
  }

  private report(): void {
    this.onProgress(this.waiting.size > 0 ? this.bytes / this.location.ruby.library.bytes : 1);
  }
}
