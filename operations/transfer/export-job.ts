import { writePackage } from "@/engine/decks/anki/write-package";
import { writeTextDeck } from "@/engine/decks/text/write-text";
import { localSettings } from "@/engine/review/settings";
import type { JobContext, JobInputs, JobResults } from "../jobs";
import { collectDeck } from "./collect-deck";

/** The file appears whole or not at all. */
export async function exportFile(
  { learner, platform }: JobContext,
  input: JobInputs["export"],
): Promise<JobResults["export"]> {
  const { path, format, deck, courseNotes } = input;
  const settings = localSettings(await learner.settings(), input.timeZone);
  const { notes, media } = await collectDeck(learner, { deck, withHistory: format === "apkg", settings, courseNotes });
  if (format === "apkg") await writePackage(platform, path, { notes, media }, settings);
  else await platform.files.write(path, [writeTextDeck(notes, format)]);
  const cards = notes.reduce((sum, note) => sum + note.cards.length, 0);
  return { notes: notes.length, cards, media: format === "apkg" ? media.length : 0 };
}
