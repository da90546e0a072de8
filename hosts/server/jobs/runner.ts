import { fork } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { JobEnd, JobMessage, JobName, RunJob } from "@/operations/jobs";
import type { DatabaseLocation } from "@/prisma/store/database/open";
import { JOB_PROCESS } from "../paths";
import type { JobRequest } from "./job-process";

const MAX_RUNNING = 2;
const MAX_WAITING = 40;

export function jobRunner(location: DatabaseLocation): RunJob {
  const waiting: (() => void)[] = [];
  let running = 0;
  return async (name, input, options) => {
    if (waiting.length >= MAX_WAITING)
      return { error: "The server is busy with other imports and exports. Try again in a minute." };
    if (running < MAX_RUNNING) running++;
    else await new Promise<void>((resume) => waiting.push(resume));
    try {
      return options.signal.aborted
        ? { error: "It was cancelled." }
        : await runInChild({ name, input, location }, options);
    } finally {
      const next = waiting.shift();
      if (next) next();
      else running--;
    }
  };
}

function runInChild<Name extends JobName>(
  request: JobRequest<Name>,
  { signal, onProgress }: Parameters<RunJob>[2],
): Promise<JobEnd<Name>> {
  // A killed child cannot remove its own temporary files.
  const scratch = mkdtempSync(join(tmpdir(), "eigenclass-"));
  const env = { ...process.env, TMPDIR: scratch, TEMP: scratch };
  const child = fork(JOB_PROCESS, { signal, killSignal: "SIGKILL", execArgv: [], env });
  return new Promise((resolve) => {
    let end: JobEnd<Name> = { error: "It stopped unexpectedly, and nothing was changed. The server's log says why." };
    child.on("message", (message: JobMessage<Name>) => {
      if ("progress" in message) onProgress?.(message.progress);
      else end = message;
    });
    child.on("error", (error) => signal.aborted || console.error(error));
    child.on("close", () => {
      rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
      resolve(end);
    });
    child.send(request);
  });
}
