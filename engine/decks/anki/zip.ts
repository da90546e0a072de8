import { readAll } from "../../bytes";
import type { Platform, ZipReader } from "../../platform";

interface ZipLimits {
  fileBytes: number;
  entries: number;
  /** Of all entries together. */
  unpackedBytes: number;
}

export interface ZipEntry {
  /** Relative, with `/` between folders and never `..`. */
  name: string;
  /** As declared. Reading fails as soon as the real size passes it. */
  bytes: number;
  /** The checksum is compared after the last chunk. */
  chunks(): AsyncGenerator<Uint8Array>;
  read(): Promise<Uint8Array>;
}

export interface Zip {
  /** Files only, without those that macOS adds. */
  entries: Map<string, ZipEntry>;
  close(): void;
}

/** The message names the cause and the fix. */
export class ZipError extends Error {}

const MACOS_EXTRA = /(^|\/)(__MACOSX\/|\.DS_Store$)/;

export const megabytes = (bytes: number): string => `${(bytes / 1e6).toLocaleString("en")} MB`;

export async function openZip(platform: Platform, path: string, limits: ZipLimits): Promise<Zip> {
  if ((await platform.files.size(path)) > limits.fileBytes)
    throw tooLarge(`is larger than ${megabytes(limits.fileBytes)}`);
  const zip = await platform.openZip(path).catch((error: unknown) => {
    throw asZipError(error, "The file is not a ZIP archive, or it was cut short");
  });
  try {
    return { entries: await listEntries(zip, limits), close: () => zip.close() };
  } catch (error) {
    zip.close();
    throw asZipError(error, "The archive's list of files is damaged, or has a path that leads outside it");
  }
}

async function listEntries(zip: ZipReader, limits: ZipLimits): Promise<Map<string, ZipEntry>> {
  if (zip.entryCount > limits.entries) throw tooLarge(`holds more than ${limits.entries.toLocaleString("en")} files`);
  const entries = new Map<string, ZipEntry>();
  let unpackedBytes = 0;
  for await (const entry of zip.entries()) {
    const { name, bytes } = entry;
    unpackedBytes += bytes;
    if (unpackedBytes > limits.unpackedBytes) throw tooLarge(`unpacks to more than ${megabytes(limits.unpackedBytes)}`);
    if (name.endsWith("/") || MACOS_EXTRA.test(name)) continue;
    if (entry.isEncrypted) throw new ZipError("The archive is encrypted. Save it again without a password.");
    if (!entry.isSupported) {
      throw new ZipError("The archive uses an unusual compression method. Save it again as an ordinary ZIP.");
    }
    async function* chunks(): AsyncGenerator<Uint8Array> {
      try {
        yield* entry.chunks();
      } catch (error) {
        throw asZipError(error, `The archive is damaged at its entry "${name}"`);
      }
    }
    entries.set(name, { name, bytes, chunks, read: () => readAll(chunks()) });
  }
  return entries;
}

function tooLarge(how: string): ZipError {
  return new ZipError(`The archive ${how}, which is the limit. Split it into smaller ones.`);
}

/** A disk error does not mean that the archive is damaged, so it passes through unchanged. */
function asZipError(error: unknown, cause: string): Error {
  if (error instanceof ZipError || (error instanceof Error && "syscall" in error)) return error;
  return new ZipError(`${cause}. Download or export it again.`, { cause: error });
}
