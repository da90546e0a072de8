import { isUtf8 } from "node:buffer";
import { stat } from "node:fs/promises";
import { crc32 } from "node:zlib";
import yauzl, { type Entry, type ZipFile } from "yauzl";
import { ZipError } from "@/engine/decks/anki/zip";
import type { ZipReader } from "@/engine/platform";

export async function openZip(path: string): Promise<ZipReader> {
  if (!(await stat(path)).isFile()) throw new ZipError("This is not a file. Choose the archive itself, not a folder.");
  const zip = await yauzl.openPromise(path, { autoClose: false, lazyEntries: true });
  return {
    entryCount: zip.entryCount,
    close: () => zip.close(),
    async *entries() {
      for await (const entry of zip.eachEntry())
        yield {
          name: nameOf(entry),
          bytes: entry.uncompressedSize,
          isEncrypted: entry.isEncrypted(),
          isSupported: entry.canDecodeFileData(),
          chunks: () => checkedChunks(zip, entry),
        };
    },
  };
}

/** macOS and `zip` write names in UTF-8 without saying so. */
function nameOf({ fileName, fileNameRaw }: Entry): string {
  if (!isUtf8(fileNameRaw) || fileNameRaw.every((byte) => byte < 0x80)) return fileName;
  const name = fileNameRaw.toString().replaceAll("\\", "/");
  return yauzl.validateFileName(name) === null ? name : fileName;
}

/** yauzl checks the declared size, but not the checksum. */
async function* checkedChunks(zip: ZipFile, entry: Entry): AsyncGenerator<Uint8Array> {
  let checksum = 0;
  for await (const chunk of await zip.openReadStreamPromise(entry)) {
    checksum = crc32(chunk, checksum);
    yield chunk;
  }
  if (checksum !== entry.crc32) throw new Error("The checksum is wrong");
}
