import type { CourseNote } from "@/engine/decks/course-note";
import type { AmbiguousFile, ImportWarning } from "@/engine/decks/deck-file";
import type { ParseOptions, ParseSettings } from "@/engine/decks/text/options";
import type { MergeReport } from "@/engine/merge/report";
import type { Platform } from "@/engine/platform";
import type { Fit } from "@/engine/review/fitting";
import type { RestoreResult } from "@/prisma/store/backup/restore";
import type { MergeOptions } from "@/prisma/store/merge/merge";
import type { ImportReport } from "@/prisma/store/transfer/import";
import type { UserStore } from "@/prisma/store/user-store";

// Long-running work. The server runs each job in a child process, so that it stays responsive.

export const EXPORT_FORMATS = ["apkg", "csv", "tsv", "txt"] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

interface ForLearner {
  userId: string;
  /** The zone of the learner's device. */
  timeZone: string;
}

export interface JobInputs {
  import: ForLearner &
    ParseOptions & {
      path: string;
      fileName: string;
      deck?: string | undefined;
      /** With a number, nothing is stored, and that many cards are shown. */
      previewCards: number | null;
      courseKeys: string[];
    };
  export: ForLearner & { path: string; format: ExportFormat; deck: string | undefined; courseNotes: CourseNote[] };
  fit: { userId: string };
  /** With `userId`, only that user's data. */
  backup: { path: string; userId?: string };
  restore: { path: string };
  merge: { userId: string } & MergeOptions;
}

export interface JobResults {
  import: ImportReport & {
    preview?: { front: string; back: string }[];
    /** How a text file was read. */
    reading?: ParseSettings;
    warnings: ImportWarning[];
  };
  export: { notes: number; cards: number; media: number };
  fit: Fit;
  backup: { rows: number };
  /** In a classroom, a backup without accounts comes with the link that makes the first. */
  restore: RestoreResult & { setupLink?: string };
  merge: MergeReport;
}

/** What an import, an export, a fit or a merge runs with. */
export interface JobContext {
  learner: UserStore;
  platform: Platform;
  onProgress(share: number): void;
}

export type JobName = keyof JobInputs;

export interface JobFailure {
  error: string;
  /** What to ask, where a file can be read in more than one way. */
  question?: Pick<AmbiguousFile, "option" | "choices">;
}

export type JobEnd<Name extends JobName> = { result: JobResults[Name] } | JobFailure;
export type JobMessage<Name extends JobName> = { progress: number } | JobEnd<Name>;

export type RunJob = <Name extends JobName>(
  name: Name,
  input: JobInputs[Name],
  options: { signal: AbortSignal; onProgress?(share: number): void },
) => Promise<JobEnd<Name>>;
