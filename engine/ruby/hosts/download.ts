import { rubyUrl, rubyUrls } from "./files";
import type { ImageFile, RubyLocation } from "./protocol";

/** The HTTP cache may refuse large files. The Cache API does not, but plain HTTP and some private windows lack it. */
const CACHE = "ruby";
const GZIP_MAGIC = [0x1f, 0x8b, 0x08];

type Bytes = Uint8Array<ArrayBuffer>;

/** Receives the size of each chunk of a file, as unpacked. */
type OnBytes = (count: number) => void;

export function compile(wasm: Blob | ReadableStream<Bytes>): Promise<WebAssembly.Module> {
  return WebAssembly.compileStreaming(new Response(wasm, { headers: { "Content-Type": "application/wasm" } }));
}

export async function readCached(location: RubyLocation, file: ImageFile): Promise<Blob | undefined> {
  try {
    const blob = await (await caches.match(rubyUrl(location, file), { ignoreVary: true }))?.blob();
    // Keep offline stores a site's files as they were served.
    return !blob || blob.size === file.bytes ? blob : await collect(await gunzipped(blob.stream()), file, () => {});
  } catch {
    return undefined;
  }
}

/** One of Ruby's files, from a cache or the network. */
export async function download(location: RubyLocation, file: ImageFile, onBytes: OnBytes): Promise<Blob> {
  const cached = await readCached(location, file);
  if (cached) onBytes(file.bytes);
  return cached ?? save(location, file, await request(location, file), onBytes);
}

/** The same for a module, which is compiled as it arrives. */
export async function downloadModule(
  location: RubyLocation,
  file: ImageFile,
  onBytes: OnBytes,
): Promise<WebAssembly.Module> {
  const cached = await readCached(location, file);
  if (cached) {
    onBytes(file.bytes);
    return compile(cached);
  }
  const [compiled, saved] = (await request(location, file)).tee();
  const [module] = await Promise.all([compile(compiled), save(location, file, saved, onBytes)]);
  return module;
}

async function request(location: RubyLocation, file: ImageFile): Promise<ReadableStream<Bytes>> {
  const response = await fetch(rubyUrl(location, file));
  if (!response.ok || !response.body) throw new Error(`The server answered ${response.status} for ${file.name}`);
  return gunzipped(response.body);
}

async function save(
  location: RubyLocation,
  file: ImageFile,
  body: ReadableStream<Bytes>,
  onBytes: OnBytes,
): Promise<Blob> {
  const blob = await collect(body, file, onBytes);
  // A full cache only costs the next visit a download.
  store(location, rubyUrl(location, file), blob).catch(() => {});
  return blob;
}

/** Also deletes the files of other versions, but only in this site's folder: other sites may share the origin. */
async function store(location: RubyLocation, url: string, blob: Blob): Promise<void> {
  const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/"));
  const current = rubyUrls(location).map((href) => new Request(href).url);
  const folder = folderOf(new Request(url).url);
  const cache = await caches.open(CACHE);
  for (const key of await cache.keys()) {
    if (folderOf(key.url) === folder && !current.includes(key.url)) await cache.delete(key);
  }
  await cache.put(url, new Response(blob));
}

async function collect(body: ReadableStream<Bytes>, file: ImageFile, onBytes: OnBytes): Promise<Blob> {
  const counter = new TransformStream<Bytes, Bytes>({
    transform(chunk, controller) {
      onBytes(chunk.length);
      controller.enqueue(chunk);
    },
  });
  const blob = new Blob([await new Response(body.pipeThrough(counter)).arrayBuffer()]);
  if (blob.size !== file.bytes) throw new Error(`The download of ${file.name} was cut short`);
  return blob;
}

/** The first bytes decide, because the browser has already unpacked a file that came with a Content-Encoding. */
async function gunzipped(body: ReadableStream<Bytes>): Promise<ReadableStream<Bytes>> {
  const [probe, whole] = body.tee();
  const reader = probe.getReader();
  const head: number[] = [];
  while (head.length < GZIP_MAGIC.length) {
    const { value } = await reader.read();
    if (!value) break;
    head.push(...value.subarray(0, GZIP_MAGIC.length));
  }
  reader.cancel().catch(() => {});
  const isGzip = GZIP_MAGIC.every((byte, index) => head[index] === byte);
  return isGzip ? whole.pipeThrough(new DecompressionStream("gzip")) : whole;
}
