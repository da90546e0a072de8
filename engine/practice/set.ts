import type { PracticeResult } from "./result";

/** How far a set has come. It is kept in the tab, so it is plain JSON. */
export interface SetProgress {
  keys: string[];
  /** By key. An exercise's first result stands. */
  results: Record<string, PracticeResult>;
  /** The keys of the exercises that took a hint or a failed check, which a reload must not forget. */
  stumbled: string[];
  /** The keys of the exercises that the learner has moved on from. */
  left: string[];
}

export const startSet = (keys: string[]): SetProgress => ({ keys, results: {}, stumbled: [], left: [] });

export const afterStumble = (progress: SetProgress, key: string): SetProgress =>
  progress.stumbled.includes(key) ? progress : { ...progress, stumbled: [...progress.stumbled, key] };

export function afterResult(progress: SetProgress, key: string, result: PracticeResult): SetProgress {
  if (progress.results[key]) return progress;
  const afterTrouble: Partial<Record<PracticeResult, PracticeResult>> = { right: "helped", skipped: "missed" };
  const counted = (progress.stumbled.includes(key) && afterTrouble[result]) || result;
  return { ...progress, results: { ...progress.results, [key]: counted } };
}

export const afterLeaving = (progress: SetProgress, key: string): SetProgress => ({
  ...afterResult(progress, key, "skipped"),
  left: [...progress.left, key],
});
