import { GZIP_MAGIC, readAll, startsWith } from "@/engine/bytes";
import { readPackage } from "@/engine/decks/anki/read-package";
import { DECK_FILE_LIMITS, type DeckFile, DeckFileError } from "@/engine/decks/deck-file";
import { cardText } from "@/engine/decks/faces/render";
import { readTextDeck } from "@/engine/decks/text/read-text";
import type { Platform } from "@/engine/platform";
import { type LocalSettings, localSettings } from "@/engine/review/settings";
import { formatBytes } from "@/engine/ruby/limits";
import { importDeck } from "@/prisma/store/transfer/import";
import type { JobContext, JobInputs, JobResults } from "../jobs";
import { missingMedia, withDamageChecks } from "./media-warnings";

/** About how much of an import's time goes into reading the file. */
const READING_SHARE = 0.15;
const ZIP_MAGIC = [0x50, 0x4b, 3, 4];

type OpenDeckFile = DeckFile & Partial<Pick<JobResults["import"], "reading" | "warnings">> & { close?(): void };

export async function importFile(
  { learner, platform, onProgress }: JobContext,
  input: JobInputs["import"],
): Promise<JobResults["import"]> {
  const settings = localSettings(await learner.settings(), input.timeZone);
  const file = await openDeckFile(platform, input, settings, (share) => onProgress(share * READING_SHARE));
  try {
    const { media, damaged } = withDamageChecks(file.media);
    const checked = { ...file, media };
    const report = await importDeck(learner.scope, checked, {
      deck: input.deck,
      fileDeck: input.fileName.replace(/^.*\//s, "").replace(/(?<=.)\.[^.]*$/s, ""),
      isDryRun: input.previewCards !== null,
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

/** Detects the format by content, since browsers and mail programs rename packages. */
async function openDeckFile(
  platform: Platform,
  input: JobInputs["import"],
  settings: LocalSettings,
  onProgress: (share: number) => void,
): Promise<OpenDeckFile> {
  const { path, fileName } = input;
  const { files } = platform;
  const start = await readAll(files.read(path, ZIP_MAGIC.length));
  const isZip = startsWith(start, ZIP_MAGIC);
  if (/\.(apkg|colpkg)$/i.test(fileName) || (isZip && !/\.(xlsx|ods|numbers|docx|odt)$/i.test(fileName)))
    return readPackage(platform, path, settings, onProgress);
  if (startsWith(start, GZIP_MAGIC))
    throw new DeckFileError(
      "This file is compressed. If it is a backup of Eigenclass, restore it; otherwise unpack it first.",
    );
  if ((await files.size(path)) > DECK_FILE_LIMITS.textBytes)
    throw new DeckFileError(
      `This file is larger than ${formatBytes(DECK_FILE_LIMITS.textBytes)}, the limit for text. Split it up.`,
    );
  return readTextDeck(await readAll(files.read(path)), input);
}
