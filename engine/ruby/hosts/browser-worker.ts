import { compile, readCached } from "./download";
import type { BrowserImage, RubyLocation, ToBrowserWorker } from "./protocol";
import { createMessageHandler } from "./worker";

/** Only workers have it, so TypeScript's DOM types do not. */
declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const handle = createMessageHandler({
  send: (message) => postMessage(message),
  readInput: () => new Uint8Array(),
  readFile: (file) => (file instanceof Blob ? new Uint8Array(new FileReaderSync().readAsArrayBuffer(file)) : file),
});

async function loadCached(location: RubyLocation): Promise<BrowserImage> {
  const read = async (file: keyof BrowserImage): Promise<Blob> => {
    const blob = await readCached(location, location.ruby[file]);
    if (!blob) throw new Error(`${location.ruby[file].name} is not in the cache`);
    return blob;
  };
  const [code, parser, memory] = await Promise.all([
    read("code").then(compile),
    read("parser").then(compile),
    read("memory").then((blob) => {
      handle({ type: "memory", memory: blob });
      return blob;
    }),
  ]);
  handle({ type: "code", code, parser });
  handle({ type: "warm-up" });
  return { code, parser, memory };
}

let cached: Promise<BrowserImage | null> = Promise.resolve(null);

addEventListener("message", ({ data }: MessageEvent<ToBrowserWorker>) => {
  if (data.type === "load-cached") cached = loadCached(data.location).catch(() => null);
  else if (data.type === "hand-over") void cached.then((image) => postMessage(image));
  else handle(data);
});
