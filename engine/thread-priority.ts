import { getPriority, setPriority } from "node:os";

/** As `nice` counts: the higher, the sooner it gives way. Saving keeps the process's own priority. */
const NICENESS = { rendering: 6, background: 10 };

/** Lets more urgent threads go first on a busy machine. Only on Linux: elsewhere a priority is the whole process's. */
export function lowerThreadPriority(work: keyof typeof NICENESS): void {
  if (process.platform === "linux") setPriority(Math.max(getPriority(), NICENESS[work]));
}
