import { computeParameters, FSRSBinding, FSRSBindingItem, FSRSBindingReview } from "@open-spaced-repetition/binding";
import type { Answer, Optimise, Sample } from "@/engine/review/fitting";

// The optimiser aborts its whole process on invalid input, so only a job's child process may load this file.

const PROGRESS_EVERY_MS = 20;

export const optimise: Optimise = async ({ samples, dropsOutliers, relearningSteps, onProgress }) => {
  const items = itemsOf(samples);
  // fsrs-rs has no other switch for the filter, and the binding's `evaluate` ignores even this one.
  if (dropsOutliers) delete process.env.FSRS_NO_OUTLIER;
  else process.env.FSRS_NO_OUTLIER = "1";
  const parameters = await computeParameters(items, {
    enableShortTerm: true,
    numRelearningSteps: relearningSteps,
    timeout: PROGRESS_EVERY_MS,
    // A return value could tell the optimiser to stop.
    progress: (done, total) => void onProgress(done / Math.max(total, 1)),
  });
  return { parameters, filteredLoss: (weights) => new FSRSBinding([...weights]).evaluate(items).logLoss };
};

function itemsOf(samples: Sample[]): FSRSBindingItem[] {
  const cache = new Map<number, FSRSBindingReview>();
  const toReview = ({ grade, gapDays }: Answer): FSRSBindingReview => {
    const review = cache.get(gapDays * 5 + grade) ?? new FSRSBindingReview(grade, gapDays);
    cache.set(gapDays * 5 + grade, review);
    return review;
  };
  return samples.map(({ history, end }) => new FSRSBindingItem(history.slice(0, end + 1).map(toReview)));
}
