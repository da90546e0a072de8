import { constants, getPriority, setPriority } from "node:os";
import { AmbiguousFile, DeckFileError } from "@/engine/decks/deck-file";
import type { JobEnd, JobInputs, JobMessage, JobName, JobResults } from "@/operations/transfer/jobs";
import type { Location } from "@/prisma/store/database/open";
import { explainFailure } from "@/prisma/store/failures";
import { Store } from "@/prisma/store/store";

// The child process that does one job and ends.

export interface JobOrder<Name extends JobName> {
  name: Name;
  input: JobInputs[Name];
  location: Location;
}

type Work<Name extends JobName> = (
  store: Store,
  input: JobInputs[Name],
  onProgress: (share: number) => void,
) => Promise<JobResults[Name]>;

const JOBS: { [Name in JobName]: Work<Name> } = {
  import: async (...given) => (await import("@/operations/transfer/import-job")).importFile(...given),
  export: async (store, input) => (await import("@/operations/transfer/export-job")).exportFile(store, input),
  fit: async (...given) => (await import("@/operations/transfer/fit-job")).fitToHistory(...given),
  backup: async (store, { path, userId }) => ({ rows: await store.backUp(path, userId) }),
  restore: (store, { path }) => store.restore(path),
};

async function work<Name extends JobName>({ name, input, location }: JobOrder<Name>): Promise<JobEnd<Name>> {
  let percent = 0;
  const onProgress = (share: number): void => {
    if (Math.floor(share * 100) <= percent) return;
    percent = Math.floor(share * 100);
    process.send?.({ progress: percent / 100 } satisfies JobMessage<Name>);
  };
  try {
    const store = await Store.open(location);
    return { result: await JOBS[name](store, input, onProgress).finally(() => store.close()) };
  } catch (error) {
    if (error instanceof AmbiguousFile)
      return { error: error.message, question: { option: error.option, choices: error.choices } };
    const known = error instanceof DeckFileError ? error : explainFailure(error);
    if (known) return { error: known.message };
    throw error;
  }
}

setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
// A signal to the whole group is the server's to act on, and it lets the job finish.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => {});
// Without its server nobody would hear the result, and ending now rolls the work back.
for (const event of ["disconnect", "error"]) process.once(event, () => process.exit());
process.once("message", async (order: JobOrder<JobName>) => process.send?.(await work(order), () => process.exit()));
