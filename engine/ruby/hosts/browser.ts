import { download } from "./download";
import type { RubyLocation } from "./files";
import { type FromWorker, IMAGE_FILES, type ImageManifest, type ToWorker } from "./protocol";
import { Runner } from "./runner";

/** Ruby in a Worker. `onProgress` receives the fraction downloaded, from 0 to 1. */
export async function startBrowserRuby(
  location: RubyLocation,
  onProgress: (fraction: number) => void,
): Promise<Runner> {
  const manifest = location.ruby;
  const total = IMAGE_FILES.reduce((sum, file) => sum + manifest[file].bytes, 0);
  let downloaded = 0;
  const get = (file: keyof ImageManifest): Promise<Blob> =>
    download(location, manifest[file], (bytes) => {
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
