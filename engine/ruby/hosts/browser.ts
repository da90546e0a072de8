import { download, downloadModule } from "./download";
import { LibraryDownload } from "./library-download";
import { type BrowserImage, type FromWorker, IMAGE_FILES, type RubyLocation, type ToBrowserWorker } from "./protocol";
import { Runner } from "./runner";

/** Lets the first run finish before the library competes with it. A run that needs the library does not wait for this. */
const PREFETCH_LIBRARY_AFTER_MS = 500;

interface Loaded extends BrowserImage {
  /** A blob URL, which lets a stopped worker be replaced offline. */
  scriptUrl: string;
  /** It has the image already. */
  worker: Worker;
}

export interface BrowserRuby {
  runner: Runner;
  /** Prism, compiled, for a page that reads code itself. */
  parser: WebAssembly.Module;
}

const send = (worker: Worker, message: ToBrowserWorker): void => worker.postMessage(message);

/**
 * Ruby in a Worker. `onProgress` receives the fraction downloaded of what a run has to wait for, from 0 to 1: first
 * Ruby itself, and later the standard library, if a run needs it before it has arrived.
 */
export async function startBrowserRuby(
  location: RubyLocation,
  onProgress: (fraction: number) => void,
): Promise<BrowserRuby> {
  const {
    code,
    parser,
    memory,
    scriptUrl,
    worker: first,
  } = (await takeEarlyStart(onProgress)) ?? (await load(location, onProgress));
  const unused = [first];
  const replacement = (): Worker => {
    const worker = startWorker(scriptUrl, memory);
    send(worker, { type: "code", code, parser });
    return worker;
  };
  const library = new LibraryDownload(location, onProgress);
  setTimeout(() => library.start().catch(() => {}), PREFETCH_LIBRARY_AFTER_MS);

  const runner = new Runner((receive) => {
    const worker = unused.pop() ?? replacement();
    worker.onmessage = (event: MessageEvent<FromWorker>) => receive(event.data);
    worker.onerror = ({ message }) => receive({ type: "ended", ending: { kind: "crash", message } });
    let hasLibrary = false;
    return {
      post(message) {
        if (library.blob && !hasLibrary) send(worker, { type: "library", library: library.blob });
        hasLibrary = library.blob !== undefined;
        send(worker, message);
      },
      waitForLibrary: (signal) => library.waitFor(signal),
      terminate() {
        worker.onmessage = null;
        worker.terminate();
      },
    };
  }, 1);
  return { runner, parser };
}

function startWorker(scriptUrl: string, memory: Blob): Worker {
  const worker = new Worker(scriptUrl, { name: "ruby" });
  send(worker, { type: "memory", memory });
  return worker;
}

/** Null unless ./start-early.ts has started a worker, and that found all of Ruby in the cache. */
async function takeEarlyStart(onProgress: (fraction: number) => void): Promise<Loaded | null> {
  const starting = globalThis.earlyRuby;
  globalThis.earlyRuby = undefined;
  const early = await starting;
  if (!early) return null;
  const { worker, scriptUrl, failure } = early;
  onProgress(1);
  const reply = new Promise<BrowserImage | null>((resolve) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onmessageerror = () => resolve(null);
  });
  send(worker, { type: "hand-over" });
  const image = await Promise.race([reply, failure]);
  if (!image) worker.terminate();
  return image && { ...image, scriptUrl, worker };
}

async function load(location: RubyLocation, onProgress: (fraction: number) => void): Promise<Loaded> {
  const { ruby } = location;
  const total = IMAGE_FILES.reduce((sum, file) => sum + (file === "library" ? 0 : ruby[file].bytes), 0);
  let downloaded = 0;
  const count = (bytes: number): void => {
    downloaded += bytes;
    onProgress(downloaded / total);
  };

  const compiling = Promise.all([
    downloadModule(location, ruby.code, count),
    downloadModule(location, ruby.parser, count),
  ]);
  const starting = Promise.all([download(location, ruby.memory, count), download(location, ruby.worker, count)]).then(
    ([memory, script]) => {
      const scriptUrl = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
      return { memory, scriptUrl, worker: startWorker(scriptUrl, memory) };
    },
  );
  try {
    const [[code, parser], started] = await Promise.all([compiling, starting]);
    send(started.worker, { type: "code", code, parser });
    return { code, parser, ...started };
  } catch (error) {
    void starting.then(
      ({ worker }) => worker.terminate(),
      () => {},
    );
    throw error;
  }
}
