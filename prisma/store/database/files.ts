import { createReadStream } from "node:fs";
import { mkdtemp, rename, rm, stat, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Transform } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import type { Chunks } from "@/engine/bytes";
import type { Files } from "@/engine/platform";

const CHUNK_BYTES = 2 ** 18;

/** The server's files. They are here, beside its drivers, because opening a database can write a backup. */
export const nodeFiles: Files = {
  size: async (path) => (await stat(path)).size,
  read: (path, maxBytes = Infinity) => createReadStream(path, { end: maxBytes - 1, highWaterMark: CHUNK_BYTES }),
  remove: (path) => rm(path),
  gzip: (chunks) => pipeThrough(chunks, createGzip({ level: 3, chunkSize: CHUNK_BYTES })),
  gunzip: (chunks) => pipeThrough(chunks, createGunzip({ chunkSize: CHUNK_BYTES })),

  async write(path, chunks, options) {
    const partial = `${path}.partial`;
    try {
      await writeFile(partial, chunks, options?.isBackup ? { mode: 0o600, flush: true } : {});
      await rename(partial, path);
    } finally {
      await rm(partial, { force: true });
    }
  },

  async withScratch(use) {
    const folder = await mkdtemp(join(tmpdir(), "eigenclass-"));
    return use(join(folder, "scratch")).finally(() => rm(folder, { recursive: true, force: true, maxRetries: 3 }));
  },
};

async function* pipeThrough(chunks: Chunks, stream: Transform): AsyncGenerator<Uint8Array> {
  // An error in the source also fails the stream, and is thrown from there.
  const piped = pipeline(chunks, stream).catch(() => {});
  try {
    yield* stream;
  } finally {
    await piped;
  }
}
