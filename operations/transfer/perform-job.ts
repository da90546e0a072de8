import { AmbiguousFile, DeckFileError } from "@/engine/decks/deck-file";
import type { Platform } from "@/engine/platform";
import { explainFailure } from "@/prisma/store/failures";
import type { Store } from "@/prisma/store/store";
import type { JobContext, JobFailure, JobInputs, JobName, JobResults } from "../jobs";

interface JobHost {
  store: Pick<Store, "of" | "backUp" | "restore">;
  platform: Platform;
  onProgress?(share: number): void;
}

function contextOf({ store, platform, onProgress = () => {} }: JobHost, { userId }: { userId: string }): JobContext {
  return { learner: store.of(userId), platform, onProgress };
}

/** Each job's code is loaded when it first runs. */
const JOBS: { [Name in JobName]: (host: JobHost, input: JobInputs[Name]) => Promise<JobResults[Name]> } = {
  import: async (host, input) => (await import("./import-job")).importFile(contextOf(host, input), input),
  export: async (host, input) => (await import("./export-job")).exportFile(contextOf(host, input), input),
  fit: async (host, input) => (await import("./fit-job")).fitToHistory(contextOf(host, input)),
  backup: async ({ store }, { path, userId }) => ({ rows: await store.backUp(path, userId) }),
  restore: ({ store }, { path }) => store.restore(path),
  merge: async ({ store, platform, onProgress }, { userId, ...options }) =>
    (await import("@/prisma/store/merge/merge")).mergeBackup(store.of(userId).scope, platform, options, onProgress),
};

/** Runs a job on the calling thread. */
export function performJob<Name extends JobName>(
  host: JobHost,
  name: Name,
  input: JobInputs[Name],
): Promise<JobResults[Name]> {
  return JOBS[name](host, input);
}

/** What to tell the user about an error. An unknown error is a bug, and is rethrown. */
export function toJobFailure(error: unknown): JobFailure {
  if (error instanceof AmbiguousFile)
    return { error: error.message, question: { option: error.option, choices: error.choices } };
  const known = error instanceof DeckFileError ? error : explainFailure(error);
  if (known) return { error: known.message };
  throw error;
}
