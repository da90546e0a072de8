import { constants, getPriority, setPriority } from "node:os";
import type { JobEnd, JobInputs, JobMessage, JobName } from "@/operations/jobs";
import { performJob, toJobFailure } from "@/operations/transfer/perform-job";
import type { DatabaseLocation } from "@/prisma/store/database/open";
import { Store } from "@/prisma/store/store";
import { nodePlatform } from "../platform/platform";

// The child process that does one job and ends.

export interface JobRequest<Name extends JobName> {
  name: Name;
  input: JobInputs[Name];
  location: DatabaseLocation;
}

async function work<Name extends JobName>({ name, input, location }: JobRequest<Name>): Promise<JobEnd<Name>> {
  let percent = 0;
  const onProgress = (share: number): void => {
    if (Math.floor(share * 100) <= percent) return;
    percent = Math.floor(share * 100);
    process.send?.({ progress: percent / 100 } satisfies JobMessage<Name>);
  };
  try {
    const store = await Store.open(location);
    const job = performJob({ store, platform: nodePlatform, onProgress }, name, input);
    return { result: await job.finally(() => store.close()) };
  } catch (error) {
    return toJobFailure(error);
  }
}

setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
// The server handles signals sent to the process group, and lets the job finish.
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => {});
// If the server is gone, nobody receives the result. Exiting rolls the work back.
for (const event of ["disconnect", "error"]) process.once(event, () => process.exit());
process.once("message", async (request: JobRequest<JobName>) =>
  process.send?.(await work(request), () => process.exit()),
);
