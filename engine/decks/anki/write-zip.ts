import { Zip, ZipDeflate, ZipPassThrough } from "fflate";
import { type Chunks, concatBytes } from "../../bytes";
import type { Files } from "../../platform";
import { overLimit } from "./errors";
import { megabytes } from "./zip";

export interface NewEntry {
  name: string;
  isCompressed: boolean;
  chunks(): Chunks;
}

export function writeZip(files: Files, path: string, entries: NewEntry[], maxBytes: number): Promise<void> {
  async function* limited(): AsyncGenerator<Uint8Array> {
    let bytes = 0;
    for await (const chunk of zipped(entries)) {
      bytes += chunk.length;
      if (bytes > maxBytes) throw overLimit(`it would take more than ${megabytes(maxBytes)}`);
      yield chunk;
    }
  }
  return files.write(path, limited());
}

async function* zipped(entries: NewEntry[]): AsyncGenerator<Uint8Array> {
  const output: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    output.push(chunk);
  });
  for (const { name, isCompressed, chunks } of entries) {
    const entry = isCompressed ? new ZipDeflate(name, { level: 1 }) : new ZipPassThrough(name);
    zip.add(entry);
    for await (const chunk of chunks()) {
      entry.push(chunk);
      yield concatBytes(output.splice(0));
    }
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  yield concatBytes(output);
}
