import { GZIP_MAGIC, readAll, startsWith } from "@/engine/bytes";
import { parseJson } from "@/engine/json";
import type { Files } from "@/engine/platform";
import { RequestError } from "@/engine/request-error";
import { BACKUP_LIMITS, header } from "./format";

const NOT_A_BACKUP =
  "This file is not a backup of Eigenclass, or it has been edited. Choose one as it was made; for a deck, use import.";

export const CUT_SHORT = "it is cut short";

export const damaged = (cause: string): RequestError =>
  new RequestError(`This backup is damaged (${cause}), and nothing was changed. Use another copy of it.`);

/** How many of the known migrations the backup has had. */
export async function readVersion(files: Files, path: string, migrationNames: string[]): Promise<number> {
  const { version, migration } = await readHeader(files, path);
  const applied = migrationNames.indexOf(migration) + 1;
  if (version !== 1 || applied === 0)
    throw new RequestError("This backup was made by a newer version of Eigenclass. Upgrade Eigenclass to restore it.");
  return applied;
}

async function readHeader(files: Files, path: string): Promise<{ version: number; migration: string }> {
  try {
    for await (const line of linesOf(files, path)) return header.parse(line);
  } catch (error) {
    // A decompressor may find the end missing before it has handed over the first line.
    if (String(error).includes(CUT_SHORT)) throw error;
  }
  throw new RequestError(NOT_A_BACKUP);
}

export async function* linesOf(
  files: Files,
  path: string,
  maxBytes = BACKUP_LIMITS.unpackedBytes,
): AsyncGenerator<unknown> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let unfinished = "";
  let total = 0;
  let lineNumber = 0;
  try {
    // Safari unpacks what it downloads.
    const isPacked = startsWith(await readAll(files.read(path, GZIP_MAGIC.length)), GZIP_MAGIC);
    for await (const bytes of isPacked ? files.gunzip(files.read(path)) : files.read(path)) {
      const chunk = decode(decoder, bytes);
      const lines = chunk.split("\n");
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() ?? "";
      total += chunk.length;
      if (unfinished.length > BACKUP_LIMITS.lineBytes) throw new Error("a line is longer than any that a backup holds");
      if (total > maxBytes) throw new Error(`it unpacks to more than ${maxBytes / 1e9} GB, the limit`);
      for (const line of lines) {
        lineNumber++;
        if (line.trim()) yield JSON.parse(line);
      }
    }
    // A last line that is incomplete is left out, and the missing ending is then reported.
    const last = parseJson(unfinished);
    if (last) yield last;
  } catch (error) {
    if (error instanceof SyntaxError) throw damaged(`line ${lineNumber} is not JSON`);
    const { message } = error as Error;
    throw damaged(total > 0 && /unexpected end|unexpected EOF|truncated/i.test(message) ? CUT_SHORT : message);
  }
}

/** An editor may have saved an unpacked backup in another encoding, whose letters would be lost without notice. */
function decode(decoder: TextDecoder, bytes: Uint8Array): string {
  try {
    return decoder.decode(bytes, { stream: true });
  } catch {
    throw new Error("its text is not UTF-8");
  }
}
