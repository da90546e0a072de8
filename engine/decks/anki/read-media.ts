import { z } from "zod";
import { fromUtf8, readAll } from "../../bytes";
import { parseJson } from "../../json";
import { DECK_FILE_LIMITS, type FileNote, type MediaFile, type Skipped } from "../deck-file";
import { mediaNamesOf } from "../faces/media";
import { mediaTypeOf } from "../faces/urls";
import type { NoteType } from "../note";
import { asDeckFileError, damaged, overLimit } from "./errors";
import { fieldsOf, messageOf } from "./protobuf";
import { looseText, storable } from "./values";
import { megabytes, type ZipEntry } from "./zip";
import { unpacked } from "./zstd";

export type FindEntry = (name: string) => ZipEntry | undefined;

interface ListedMedia {
  name: string;
  entry: ZipEntry | undefined;
  bytes: number;
}

const PART = "its list of media";
const LIST_BYTES = 50_000_000;
const BUILT_NAME = /(?:(?:src|data) ?= ?["']?|\[sound:)[^"'<>\]\n]{0,255}\{\{/i;
const PLAIN_NAME = /^[^/\\\p{Cc}]{1,255}$/u;

export async function listMedia(find: FindEntry): Promise<ListedMedia[]> {
  const list = find("media");
  const bytes = await readAll(list ? unpacked(list.chunks(), LIST_BYTES, PART) : []);
  const listed: ListedMedia[] = [];
  let totalBytes = 0;
  for (const { name, entryName, size } of namesIn(bytes)) {
    const entry = find(entryName);
    const bytes = size ?? entry?.bytes ?? 0;
    if (listed.push({ name, entry, bytes }) > DECK_FILE_LIMITS.entries) {
      throw overLimit(`it lists more than ${DECK_FILE_LIMITS.entries.toLocaleString("en")} media files`);
    }
    totalBytes += entry ? bytes : 0;
    if (totalBytes > DECK_FILE_LIMITS.unpackedBytes) throw tooMuchMedia();
  }
  return listed;
}

function* namesIn(list: Uint8Array): Generator<{ name: string; entryName: string; size?: number }> {
  const json = parseJson(fromUtf8(list).trim());
  if (typeof json === "object") {
    const names = z.record(z.string(), looseText).parse({ ...json });
    for (const [entryName, name] of Object.entries(names)) yield { name, entryName };
    return;
  }
  let index = 0;
  for (const [field, value] of fieldsOf(list, PART)) {
    if (field !== 1 || typeof value === "number") throw damaged(PART);
    const file = messageOf(value, PART);
    yield { name: storable(file.text(1)), entryName: String(file.number(255) ?? index), size: file.number(2) };
    index++;
  }
}

export function readMedia(listed: ListedMedia[], notes: FileNote[], skipped: Skipped[]): MediaFile[] {
  const used = namesUsedBy(notes);
  // macOS may use a different Unicode normalization in a file's name than the note does.
  const spellings = new Map([...used].map((name) => [name.normalize(), name]));
  const media = new Map<string, MediaFile>();
  const reported = new Set<string>();
  const skip = (name: string, reason: string): void => {
    skipped.push({ where: `media file "${name.slice(0, 255)}"`, reason });
    reported.add(name);
  };
  const read = boundedReader();
  for (const { name: listedName, entry, bytes } of listed) {
    const name = used.has(listedName) ? listedName : (spellings.get(listedName.normalize()) ?? listedName);
    if (!PLAIN_NAME.test(name)) skip(name, "Its name is a path, or is not a usable file name.");
    else if (!entry) skip(name, "The package lists it but does not hold it.");
    else if (!mediaTypeOf(name)) skip(name, "It is not a picture, sound or video of a kind that a page can show.");
    else if (media.has(name)) skip(name, "An earlier file has the same name.");
    else if (bytes > DECK_FILE_LIMITS.mediaBytes) {
      skip(name, `It is larger than ${megabytes(DECK_FILE_LIMITS.mediaBytes)}, which is the limit.`);
    } else media.set(name, { name, read: () => read(name, entry) });
  }
  for (const name of used) {
    if (!media.has(name) && !reported.has(name)) skip(name, "A note uses it, but it is not in the package.");
  }
  return [...media.values()];
}

/** Templates can be long, so a type's are searched only once, unless they build a file's name from a field. */
function namesUsedBy(notes: FileNote[]): Set<string> {
  const typeToSearch = new Map<NoteType, NoteType>();
  const names = notes.flatMap((note) => {
    const type = typeToSearch.get(note.type) ?? note.type;
    if (!typeToSearch.has(note.type)) {
      const buildsNames = type.templates.some(({ question, answer }) => BUILT_NAME.test(question + answer));
      typeToSearch.set(type, buildsNames ? type : { ...type, templates: [] });
    }
    return mediaNamesOf({ ...note, type });
  });
  return new Set(names);
}

/** The listed sizes may be false, so what is really unpacked is counted too, once for each name. */
function boundedReader(): (name: string, entry: ZipEntry) => Promise<Uint8Array> {
  const counted = new Set<string>();
  let totalBytes = 0;
  return async (name, entry) => {
    const chunks = unpacked(entry.chunks(), DECK_FILE_LIMITS.mediaBytes, `its media file "${name}"`);
    const bytes = await readAll(chunks).catch((error: unknown) => Promise.reject(asDeckFileError(error)));
    if (!counted.has(name)) totalBytes += bytes.length;
    counted.add(name);
    if (totalBytes > DECK_FILE_LIMITS.unpackedBytes) throw tooMuchMedia();
    return bytes;
  };
}

function tooMuchMedia(): Error {
  return overLimit(`its media unpack to more than ${megabytes(DECK_FILE_LIMITS.unpackedBytes)}`);
}
