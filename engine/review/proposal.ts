import type { Rating } from "./schedule";

export interface Effort {
  passed: boolean;
  failedTries: number;
  hintsOpened: number;
  sawSolution: boolean;
}

/** The rating that a runnable card has earned so far, or null until it has been tried. */
export function proposeRating({ passed, failedTries, hintsOpened, sawSolution }: Effort): Rating | null {
  if (!passed) return sawSolution || failedTries > 0 ? "again" : null;
  if (sawSolution) return "again";
  return failedTries > 0 || hintsOpened > 0 ? "hard" : "good";
}
