import { DECK_FILE_LIMITS } from "../decks/deck-file";
import { plural } from "../plural";

export const MERGE_LIMITS = {
  bytes: DECK_FILE_LIMITS.packageBytes,
  unpackedBytes: DECK_FILE_LIMITS.unpackedBytes,
  /** In a classroom, for each learner. */
  ungradedAttempts: 20_000,
};

/** Marks the copy that keeps the other text of a note that was edited on both sides. */
export const CONFLICT_TAG = "merge-conflict";

export const NOTHING_MERGED = {
  attempts: 0,
  helps: 0,
  restarts: 0,
  practices: 0,
  drafts: 0,
  snippets: 0,
  positions: 0,
  settings: 0,
  addedDecks: 0,
  removedDecks: 0,
  noteTypes: 0,
  addedNotes: 0,
  joinedNotes: 0,
  changedNotes: 0,
  conflicts: 0,
  reviews: 0,
  otherEvents: 0,
  media: 0,
};

/** What a merge added or changed. */
export type MergeReport = typeof NOTHING_MERGED;

const LABELS: Record<keyof MergeReport, [noun: string, rest: string]> = {
  attempts: ["answer", "added"],
  helps: ["opening", "of a hint or a solution added"],
  restarts: ["exercise", "started over"],
  practices: ["result", "of practice added"],
  drafts: ["draft", "added or updated"],
  snippets: ["snippet", "added or updated"],
  positions: ["reading position", "updated"],
  settings: ["setting", "changed"],
  addedDecks: ["deck", "added"],
  removedDecks: ["deck", "removed"],
  noteTypes: ["note type", "added or updated"],
  addedNotes: ["note", "added"],
  joinedNotes: ["note", "imported on both sides, and kept once"],
  changedNotes: ["note", "edited, moved or deleted"],
  conflicts: ["note", `edited on both sides: the older text is now a copy, tagged ${CONFLICT_TAG}`],
  reviews: ["review", "added"],
  otherEvents: ["other change", "to cards' schedules"],
  media: ["media file", "added"],
};

export const NOTHING_NEW = "Everything in this backup was here already.";

/** A line for each kind of thing that changed. */
export function describeMerge(report: MergeReport): string[] {
  return (Object.keys(LABELS) as (keyof MergeReport)[])
    .filter((kind) => report[kind] > 0)
    .map((kind) => `${plural(report[kind], LABELS[kind][0])} ${LABELS[kind][1]}`);
}
