import type { Exercise } from "../course/model";
import type { Change } from "../progress/changes";
import { type Effort, proposeRating } from "../review/proposal";

/** `right` is at the first try with no hint, and `helped` is after a hint or a failed check. */
export type PracticeResult = Extract<Change, { type: "practice" }>["result"];

/** Null while the exercise is still open. A wrong guess ends it, since its verdict can show the answer. */
export function settledResult(kind: Exercise["kind"], effort: Effort): PracticeResult | null {
  const isGuess = kind === "predict" || kind === "choice";
  if (effort.sawSolution || (isGuess && effort.failedTries > 0)) return "missed";
  if (!effort.passed) return null;
  return proposeRating(effort) === "good" ? "right" : "helped";
}
