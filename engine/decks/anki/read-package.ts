import { readAll, toUtf8 } from "../../bytes";
import type { Platform } from "../../platform";
import type { StudyClock } from "../../review/study-day";
import { DECK_FILE_LIMITS, type DeckFile, DeckFileError, type Skipped } from "../deck-file";
import { withDatabase } from "./database";
import { asDeckFileError, damaged, overLimit } from "./errors";
import { messageOf } from "./protobuf";
import { readCollection } from "./read-collection";
import { type FindEntry, listMedia, readMedia } from "./read-media";
import { Tables } from "./tables";
import { megabytes, openZip, type Zip, type ZipEntry } from "./zip";
import { unpacked } from "./zstd";

/** Newest first: beside a newer collection, `collection.anki2` is a decoy that asks for an upgrade. */
const COLLECTIONS = ["collection.anki21b", "collection.anki21", "collection.anki2"];
const SQLITE_START = toUtf8("SQLite format 3\0");
/** Setting these header bytes to 1 turns off WAL mode, which needs shared memory and extra files. */
const WAL_OFFSETS = [18, 19];
const CHECKED_BYTES = 20;
const PART = "its collection";

/** Reads an .apkg or .colpkg. The file stays open for its media until `close` is called. */
export async function readPackage(
  platform: Platform,
  path: string,
  clock: StudyClock,
  onProgress: (share: number) => void = () => {},
): Promise<DeckFile & { close(): void }> {
  const { packageBytes: fileBytes, entries, unpackedBytes } = DECK_FILE_LIMITS;
  let zip: Zip | undefined;
  try {
    zip = await openZip(platform, path, { fileBytes, entries, unpackedBytes });
    const find = entryFinder(zip);
    const collection = await collectionOf(find);
    const listed = await listMedia(find);
    const skipped: Skipped[] = [];
    const notes = await platform.files.withScratch(async (copy) => {
      await platform.files.write(copy, unpackCollection(collection));
      return withDatabase(
        platform,
        copy,
        (database) => readCollection(new Tables(database), clock, skipped, (share) => onProgress(0.95 * share)),
        (error) => damaged(PART, error),
      );
    });
    const media = readMedia(listed, notes, skipped);
    onProgress(1);
    return { notes, media, skipped, close: zip.close };
  } catch (error) {
    zip?.close();
    throw asDeckFileError(error);
  }
}

/** A package that was unpacked and zipped again has its files inside a folder. */
function entryFinder({ entries }: Zip): FindEntry {
  const names = [...entries.keys()];
  const folders = new Set(names.flatMap((name) => /^([^/]+\/|)collection\.anki(?:2|21|21b)$/.exec(name)?.[1] ?? []));
  const [folder] = folders.has("") ? [""] : folders;
  if (folder === undefined) {
    const fix = names.some((name) => /\.(apkg|colpkg)$/i.test(name))
      ? "Unpack it, and import the package that is inside."
      : "In Anki, choose File > Export and save an .apkg file.";
    throw new DeckFileError(`This ZIP archive is not an Anki package: it holds no collection. ${fix}`);
  }
  if (folder !== "" && folders.size > 1) {
    throw new DeckFileError("This archive holds several Anki collections. Import them one at a time.");
  }
  return (name) => entries.get(folder + name);
}

async function collectionOf(find: FindEntry): Promise<ZipEntry> {
  const meta = find("meta");
  const part = "its version";
  const bytes = meta ? await readAll(unpacked(meta.chunks(), 1_000_000, part)) : new Uint8Array();
  // Some tools put other things than Anki's one number in this entry.
  const version = bytes[0] === 8 ? (messageOf(bytes, part).number(1) ?? 0) : 0;
  if (version > COLLECTIONS.length) {
    throw new DeckFileError(
      'This package is of a newer kind than can be read. Export it again with "Support older Anki versions" ticked.',
    );
  }
  const entry = COLLECTIONS.map(find).find(Boolean);
  const isOnlyDecoy = version === 3 && entry?.name.endsWith(".anki2");
  if (!entry || isOnlyDecoy) throw damaged(PART);
  const limit = DECK_FILE_LIMITS.collectionBytes;
  if (entry.bytes > limit) throw overLimit(`${PART} unpacks to more than ${megabytes(limit)}`);
  return entry;
}

async function* unpackCollection(entry: ZipEntry): AsyncGenerator<Uint8Array> {
  let offset = 0;
  for await (const chunk of unpacked(entry.chunks(), DECK_FILE_LIMITS.collectionBytes, PART)) {
    const header = chunk.subarray(0, Math.max(CHECKED_BYTES - offset, 0));
    if (header.some((byte, index) => byte !== (SQLITE_START[offset + index] ?? byte))) throw damaged(PART);
    if (header.length > 0) yield header.map((byte, index) => (WAL_OFFSETS.includes(offset + index) ? 1 : byte));
    yield chunk.subarray(header.length);
    offset += chunk.length;
  }
  if (offset < CHECKED_BYTES) throw damaged(PART);
}
