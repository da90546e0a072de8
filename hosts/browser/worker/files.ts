import type { Sqlite3Static } from "@sqlite.org/sqlite-wasm";
import type { Chunks } from "@/engine/bytes";
import type { Files } from "@/engine/platform";
import { RequestError } from "@/engine/request-error";
import { formatBytes } from "@/engine/ruby/limits";
import { SITE_LIMITS } from "../limits";

const SQLITE_START = "SQLite format 3\0";
/** Chunks are moved into a Blob in runs of this size, since the browser can keep a Blob on disk. */
const RUN_BYTES = 8_000_000;

/** Safari's streams are not iterable. */
export async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => {});
  }
}

async function* pipeThrough(chunks: Chunks, transform: GenericTransformStream): AsyncGenerator<Uint8Array> {
  const writer = transform.writable.getWriter();
  const feed = async (): Promise<void> => {
    for await (const chunk of chunks) await writer.write(chunk);
    await writer.close();
  };
  // An error in the source also fails the stream, and is thrown from there.
  const fed = feed().catch((error: unknown) => writer.abort(error).catch(() => {}));
  try {
    yield* chunksOf(transform.readable);
  } finally {
    await fed;
  }
}

export async function toBlob(chunks: Chunks): Promise<Blob> {
  const runs: Blob[] = [];
  let run: BlobPart[] = [];
  let bytes = 0;
  for await (const chunk of chunks) {
    run.push(chunk.slice());
    bytes += chunk.length;
    if (bytes < RUN_BYTES) continue;
    runs.push(new Blob(run));
    run = [];
    bytes = 0;
  }
  return new Blob([...runs, ...run]);
}

/**
 * One request's temporary files. They are Blobs, which the site's quota does not count, so a backup can be made when
 * storage is full. A database among them is kept in SQLite's own memory file system, where it can be opened.
 */
export interface RequestFiles extends Files {
  newPath(): string;
  /** Returns its path. */
  add(blob: Blob): string;
  blob(path: string): Blob;
}

export function requestFiles({ oo1, capi, wasm }: Sqlite3Static, signal?: AbortSignal): RequestFiles {
  const blobs = new Map<string, Blob>();

  async function* untilCancelled(chunks: Chunks): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      signal?.throwIfAborted();
      yield chunk;
    }
  }

  function exportDatabase(path: string): Blob {
    const database = new oo1.DB(path, "r");
    try {
      return new Blob([capi.sqlite3_js_db_export(database)]);
    } finally {
      database.close();
    }
  }

  const files: RequestFiles = {
    newPath: () => `/tmp/${crypto.randomUUID()}`,
    blob: (path) => blobs.get(path) ?? exportDatabase(path),
    size: async (path) => files.blob(path).size,
    read: (path, maxBytes) => untilCancelled(chunksOf(files.blob(path).slice(0, maxBytes).stream())),
    gzip: (chunks) => pipeThrough(chunks, new CompressionStream("gzip")),
    gunzip: (chunks) => pipeThrough(chunks, new DecompressionStream("gzip")),

    add(blob) {
      const path = files.newPath();
      blobs.set(path, blob);
      return path;
    },

    async write(path, chunks) {
      const blob = await toBlob(untilCancelled(chunks));
      if ((await blob.slice(0, SQLITE_START.length).text()) !== SQLITE_START) return void blobs.set(path, blob);
      if (blob.size > SITE_LIMITS.collectionBytes)
        throw new RequestError(
          `The package is too large: its collection unpacks to more than ${formatBytes(SITE_LIMITS.collectionBytes)}, the limit in a browser. Export one deck at a time.`,
        );
      capi.sqlite3_js_posix_create_file(path, await blob.arrayBuffer());
    },

    async remove(path) {
      if (!blobs.delete(path)) wasm.xWrap("sqlite3__wasm_vfs_unlink", "int", "*", "string")(0, path);
    },

    async withScratch(use) {
      const path = files.newPath();
      return use(path).finally(() => files.remove(path));
    },
  };
  return files;
}
