import { type FromWorker, IMAGE_FILES, IMAGE_ROUTE, type ImageManifest, type ToWorker } from "./protocol";
import { Runner } from "./runner";

const CACHE = "ruby";

/** Ruby in a Worker. `onProgress` receives the fraction downloaded, from 0 to 1. */
export async function startBrowserRuby(
  manifest: ImageManifest,
  onProgress: (fraction: number) => void,
): Promise<Runner> {
  const total = IMAGE_FILES.reduce((sum, file) => sum + manifest[file].bytes, 0);
  let downloaded = 0;
  const cache = await openCache(manifest);
  const get = (file: keyof ImageManifest): Promise<Blob> =>
    download(manifest[file], cache, (bytes) => {
      downloaded += bytes;
      onProgress(downloaded / total);
    });
  const compile = async (file: keyof ImageManifest): Promise<WebAssembly.Module> =>
    WebAssembly.compile(await (await get(file)).arrayBuffer());

  const compiling = Promise.all([compile("code"), compile("parser")]);
  const starting = Promise.all([get("memory"), get("library"), get("worker")]).then(([memory, library, script]) => {
    // A blob URL lets a stopped worker be replaced offline.
    const scriptUrl = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    const startWorker = (): Worker => {
      const worker = new Worker(scriptUrl, { name: "ruby" });
      worker.postMessage({ type: "data", memory, library } satisfies ToWorker);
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

  return new Runner((receive) => {
    const worker = started.pop() ?? startWorker();
    worker.onmessage = (event: MessageEvent<FromWorker>) => receive(event.data);
    worker.onerror = ({ message }) => receive({ type: "ended", ending: { kind: "crash", message } });
    const post = (message: ToWorker): void => worker.postMessage(message);
    post({ type: "code", code, parser });
    return {
      post,
      terminate() {
        worker.onmessage = null;
        worker.terminate();
      },
    };
  }, 1);
}

/** The HTTP cache may refuse large files. The Cache API does not, but plain HTTP and some private windows lack it. */
async function openCache(manifest: ImageManifest): Promise<Cache | null> {
  try {
    const cache = await caches.open(CACHE);
    const isCurrent = ({ url }: Request): boolean => IMAGE_FILES.some((file) => url.endsWith(manifest[file].name));
    for (const request of await cache.keys()) if (!isCurrent(request)) await cache.delete(request);
    return cache;
  } catch {
    return null;
  }
}

async function download(
  { name, bytes }: ImageManifest[keyof ImageManifest],
  cache: Cache | null,
  onBytes: (count: number) => void,
): Promise<Blob> {
  const url = IMAGE_ROUTE + name;
  const cached = await (await cache?.match(url))?.blob();
  if (cached?.size === bytes) {
    onBytes(bytes);
    return cached;
  }

  const response = await fetch(url);
  if (!response.ok || !response.body) throw new Error(`The server answered ${response.status} for ${name}`);
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      onBytes(chunk.length);
      controller.enqueue(chunk);
    },
  });
  const file = new Blob([await new Response(response.body.pipeThrough(counter)).arrayBuffer()]);
  if (file.size !== bytes) throw new Error(`The download of ${name} was cut short`);
  // A full cache only costs the next visit a download.
  cache?.put(url, new Response(file)).catch(() => {});
  return file;
}
