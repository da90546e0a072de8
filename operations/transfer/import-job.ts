import { closeSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { basename, extname } from "node:path";
import { readPackage } from "@/engine/decks/anki/read-package";
import { DECK_FILE_LIMITS, type DeckFile, DeckFileError } from "@/engine/decks/deck-file";
import { cardText } from "@/engine/decks/faces/render";
import { readTextDeck } from "@/engine/decks/text/read-text";
import { type LocalSettings, localSettings } from "@/engine/review/settings";
import { formatBytes } from "@/engine/ruby/limits";
import type { Store } from "@/prisma/store/store";
import { importDeck } from "@/prisma/store/transfer/import";
import type { JobInputs, JobResults } from "./jobs";
import { checkingPictures, missingMedia } from "./media-warnings";

/** About how much of an import's time goes into reading the file. */
const READING_SHARE = 0.15;

type Opened = DeckFile & Partial<Pick<JobResults["import"], "reading" | "warnings">> & { close?(): void };

export async function importFile(
  store: Store,
  input: JobInputs["import"],
  onProgress: (share: number) => void,
): Promise<JobResults["import"]> {
  const learner = store.of(input.userId);
  const settings = localSettings(await learner.settings(), input.timeZone);
  const file = await openDeckFile(input, settings, (share) => onProgress(share * READING_SHARE));
  try {
    const { media, damaged } = checkingPictures(file.media);
    const checked = { ...file, media };
    const report = await importDeck(learner.scope, checked, {
      deck: input.deck,
      fileDeck: basename(input.fileName, extname(input.fileName)),
      isDry: input.previewCards !== null,
      settings,
      courseKeys: input.courseKeys,
      nowMs: Date.now(),
      onProgress: (share) => onProgress(READING_SHARE + share * (1 - READING_SHARE)),
    });
    const cards = file.notes.flatMap((note) => note.cards.map(({ ordinal }) => ({ note, ordinal })));
    const preview =
      input.previewCards === null
        ? undefined
        : cards.slice(0, input.previewCards).map(({ note, ordinal }) => cardText(note, ordinal));
    // A package's own missing files are listed by its reader.
    const missing = file.reading ? await missingMedia(learner.media, file.notes) : [];
    return { ...report, warnings: [...(file.warnings ?? []), ...damaged, ...missing], preview, reading: file.reading };
  } finally {
    file.close?.();
  }
}

/** By its content, since browsers and mail programs rename packages. */
async function openDeckFile(
  input: JobInputs["import"],
  settings: LocalSettings,
  onProgress: (share: number) => void,
): Promise<Opened> {
  const { path, fileName } = input;
  const start = Buffer.alloc(4);
  const descriptor = openSync(path, "r");
  readSync(descriptor, start);
  closeSync(descriptor);
  const isZip = start.toString("latin1") === "PK\x03\x04";
  if (/\.(apkg|colpkg)$/i.test(fileName) || (isZip && !/\.(xlsx|ods|numbers|docx|odt)$/i.test(fileName)))
    return readPackage(path, settings, onProgress);
  if (start[0] === 0x1f && start[1] === 0x8b)
    throw new DeckFileError(
      "This file is compressed. If it is a backup of Eigenclass, restore it; otherwise unpack it first.",
    );
  if (statSync(path).size > DECK_FILE_LIMITS.textBytes)
    throw new DeckFileError(
      `This file is larger than ${formatBytes(DECK_FILE_LIMITS.textBytes)}, the limit for text. Split it up.`,
    );
  return readTextDeck(readFileSync(path), input);
}
