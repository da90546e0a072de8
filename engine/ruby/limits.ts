const KB = 1000;
const MB = 1000 * KB;

export interface Limits {
  seconds: number;
  outputBytes: number;
  sourceBytes: number;
}

/** For examples, exercises and cards. The same in every host, so that verdicts are the same too. */
export const LESSON_LIMITS: Limits = { seconds: 10, outputBytes: 200 * KB, sourceBytes: 200 * KB };

/** For `eigenclass run`, which may run whole test suites. */
export const COMMAND_LIMITS: Limits = { seconds: 30, outputBytes: 50 * MB, sourceBytes: 10 * MB };

export const MEMORY_MB = 512;
export const FILE_BYTES = 100 * MB;
export const FILE_COUNT = 20_000;

export type Limit = "time" | "memory" | "output" | "files" | "source";

export class LimitReached extends Error {
  constructor(readonly limit: Limit) {
    super(`The ${limit} limit was reached`);
  }
}

export function formatBytes(bytes: number): string {
  return bytes >= MB ? `${bytes / MB} MB` : `${bytes / KB} kB`;
}

export function describeLimit(limit: Limit, limits: Limits): string {
  switch (limit) {
    case "time":
      return `Stopped after ${limits.seconds} ${limits.seconds === 1 ? "second" : "seconds"}, the time limit. Look for a loop that never ends, or a long sleep.`;
    case "memory":
      return `Stopped at ${MEMORY_MB} MB, the memory limit. Look for a string or a collection that grows without end.`;
    case "output":
      return `Stopped after ${formatBytes(limits.outputBytes)} of output, the limit. Look for a loop that prints without end.`;
    case "files":
      return `Stopped at the limit for files: ${formatBytes(FILE_BYTES)} in all, in at most ${FILE_COUNT.toLocaleString("en")} files. Write less, or delete what is no longer needed.`;
    case "source":
      return `The program is longer than ${formatBytes(limits.sourceBytes)}, the limit, and was not run. Make it shorter.`;
  }
}
