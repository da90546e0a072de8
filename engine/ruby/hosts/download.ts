import { type RubyLocation, rubyUrl, rubyUrls } from "./files";
import type { ImageFile } from "./protocol";

/** The HTTP cache may refuse large files. The Cache API does not, but plain HTTP and some private windows lack it. */
const CACHE = "ruby";
const GZIP_MAGIC = [0x1f, 0x8b, 0x08];

type Bytes = Uint8Array<ArrayBuffer>;

/** One of Ruby's files, unpacked, from a cache or the network. `onBytes` receives the size of each unpacked chunk. */
export async function download(
  location: RubyLocation,
  file: ImageFile,
  onBytes: (count: number) => void,
): Promise<Blob> {
  const url = rubyUrl(location, file);
  const cached = await findCached(url);
  if (cached?.size === file.bytes) {
    onBytes(file.bytes);
    return cached;
  }
  // Keep offline stores a site's files as they were served.
  const kept = cached && (await unpack(cached.stream(), file, () => {}).catch(() => null));
  if (kept) {
    onBytes(file.bytes);
    return kept;
  }

  const response = await fetch(url);
  if (!response.ok || !response.body) throw new Error(`The server answered ${response.status} for ${file.name}`);
  const blob = await unpack(response.body, file, onBytes);
  // A full cache only costs the next visit a download.
  store(location, url, blob).catch(() => {});
  return blob;
}

async function findCached(url: string): Promise<Blob | undefined> {
  try {
    return await (await caches.match(url, { ignoreVary: true }))?.blob();
  } catch {
    return undefined;
  }
}

/** Also deletes the files of other versions, but only in this site's folder: other sites may share the origin. */
async function store(location: RubyLocation, url: string, blob: Blob): Promise<void> {
  const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/"));
  const current = rubyUrls(location).map((href) => new Request(href).url);
  const folder = folderOf(new Request(url).url);
  const cache = await caches.open(CACHE);
  for (const request of await cache.keys()) {
    if (folderOf(request.url) === folder && !current.includes(request.url)) await cache.delete(request);
  }
  await cache.put(url, new Response(blob));
}

async function unpack(body: ReadableStream<Bytes>, file: ImageFile, onBytes: (count: number) => void): Promise<Blob> {
  const counter = new TransformStream<Bytes, Bytes>({
    transform(chunk, controller) {
      onBytes(chunk.length);
      controller.enqueue(chunk);
    },
  });
  const blob = new Blob([await new Response((await gunzipped(body)).pipeThrough(counter)).arrayBuffer()]);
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
