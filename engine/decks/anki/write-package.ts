import { toUtf8 } from "../../bytes";
import type { Platform } from "../../platform";
import type { StudyClock } from "../../review/study-day";
import { DECK_FILE_LIMITS, type DeckFile, type MediaFile } from "../deck-file";
import { withDatabase } from "./database";
import { overLimit } from "./errors";
import { writeCollection } from "./write-collection";
import { type NewEntry, writeZip } from "./write-zip";
import { megabytes } from "./zip";

/** Says that the collection is `collection.anki21`. */
const META = Uint8Array.of(8, 2);

/** Writes an .apkg that Anki 2.1 and later can import. Throws if it would exceed the import limits. */
export async function writePackage(
  platform: Platform,
  path: string,
  { notes, media }: Pick<DeckFile, "notes" | "media">,
  clock: StudyClock,
): Promise<void> {
  const { packageBytes, collectionBytes, entries, cards, reviews } = DECK_FILE_LIMITS;
  const allCards = notes.flatMap((note) => note.cards);
  requireWithin(cards, allCards.length, "cards");
  const reviewCount = allCards.reduce((sum, card) => sum + card.log.length, 0);
  requireWithin(reviews, reviewCount, "reviews");
  requireWithin(entries, media.length + 3, "files");

  const { files } = platform;
  await files.withScratch(async (collection) => {
    await withDatabase(platform, collection, (database) => writeCollection(database, notes, clock, Date.now()));
    if ((await files.size(collection)) > collectionBytes) {
      throw overLimit(`its collection would take more than ${megabytes(collectionBytes)}`);
    }
    const names = JSON.stringify({ ...media.map((file) => file.name) });
    const parts: NewEntry[] = [
      { name: "meta", isCompressed: false, chunks: () => [META] },
      { name: "collection.anki21", isCompressed: true, chunks: () => files.read(collection) },
      { name: "media", isCompressed: true, chunks: () => [toUtf8(names)] },
    ];
    await writeZip(files, path, parts.concat(media.map(mediaEntry)), packageBytes);
  });
}

function requireWithin(limit: number, count: number, what: string): void {
  if (count > limit) throw overLimit(`it would hold more than ${limit.toLocaleString("en")} ${what}`);
}

function mediaEntry(file: MediaFile, index: number): NewEntry {
  return {
    name: String(index),
    isCompressed: false,
    async *chunks() {
      yield await file.read();
    },
  };
}
