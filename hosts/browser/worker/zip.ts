import { BlobReader, ZipReader as Decoder } from "@zip.js/zip.js/lib/zip-core-custom.js";
import type { ZipReader } from "@/engine/platform";
import { chunksOf } from "./files";

const STORED = 0;
const DEFLATED = 8;

export async function openZip(blob: Blob): Promise<ZipReader> {
  // Like the server's reader, it goes by the archive's list of files, whatever an entry's own header says.
  const zip = new Decoder(new BlobReader(blob), { useWebWorkers: false, checkCrc32: true, checkLocalDirectory: false });
  const all = await zip.getEntries();
  return {
    entryCount: all.length,
    close: () => void zip.close(),
    async *entries() {
      for (const entry of all) {
        const name = entry.filename.replaceAll("\\", "/");
        if (/^(\/|[a-z]:)|(^|\/)\.\.(\/|$)/i.test(name)) throw new Error(`The path ${name} leads outside the archive`);
        yield {
          name,
          bytes: entry.uncompressedSize,
          isEncrypted: entry.encrypted,
          isSupported: [STORED, DEFLATED].includes(entry.compressionMethod),
          async *chunks() {
            if (entry.directory) return;
            let fail: (error: unknown) => void = () => {};
            const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>({
              start(controller) {
                fail = (error) => controller.error(error);
              },
            });
            // A failure before the first chunk leaves the stream open, and one after the last finds it closed.
            const written = entry.getData(writable);
            written.catch(fail);
            let bytes = 0;
            for await (const chunk of chunksOf(readable)) {
              bytes += chunk.length;
              if (bytes > entry.uncompressedSize) throw new Error("It is larger than it says");
              yield chunk;
            }
            await written;
          },
        };
      }
    },
  };
}
