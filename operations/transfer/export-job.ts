import { renameSync, rmSync, writeFileSync } from "node:fs";
import { writePackage } from "@/engine/decks/anki/write-package";
import { writeTextDeck } from "@/engine/decks/text/write-text";
import { localSettings } from "@/engine/review/settings";
import type { Store } from "@/prisma/store/store";
import { gatherDeck } from "@/prisma/store/transfer/export";
import type { JobInputs, JobResults } from "./jobs";

/** The file appears whole or not at all. */
export async function exportFile(store: Store, input: JobInputs["export"]): Promise<JobResults["export"]> {
  const { path, format, deck, courseNotes } = input;
  const learner = store.of(input.userId);
  const settings = localSettings(await learner.settings(), input.timeZone);
  const { notes, media } = await gatherDeck(learner, { deck, withHistory: format === "apkg", settings, courseNotes });
  const partial = `${path}.partial`;
  try {
    if (format === "apkg") await writePackage(partial, { notes, media }, settings);
    else writeFileSync(partial, writeTextDeck(notes, format));
    renameSync(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
  const cards = notes.reduce((sum, note) => sum + note.cards.length, 0);
  return { notes: notes.length, cards, media: format === "apkg" ? media.length : 0 };
}
