import { default_w, type FSRSState, fsrs } from "ts-fsrs";
import { groupBy } from "../group";
import { FIT_LIMITS } from "./fitting-limits";
import { type CardEvent, liveEvents } from "./log";
import { RATINGS } from "./schedule";
import type { Settings } from "./settings";

const MIN_PROBABILITY = 1e-7;

export type Fit =
  /** `allWere` is set if there are enough reviews, but all had the same outcome. */
  | { kind: "too-little"; reviews: number; needed: number; allWere?: "recalled" | "forgotten" }
  | { kind: "no-better"; reviews: number; lossBefore: number; lossAfter: number }
  | { kind: "better"; reviews: number; lossBefore: number; lossAfter: number; parameters: number[] };

export interface Answer {
  grade: number;
  gapDays: number;
  atMs: number;
}

/** A review that came a day or more after the one before: `history[end]`. */
export interface Sample {
  history: Answer[];
  end: number;
  atMs: number;
}

/** Runs fsrs-rs, which each host loads in its own way. */
export type Optimise = (training: {
  samples: Sample[];
  dropsOutliers: boolean;
  relearningSteps: number;
  onProgress(share: number): void;
}) => Promise<{
  parameters: number[];
  /** The log loss over the samples that the outlier filter keeps, if this build can measure it. */
  filteredLoss?(weights: readonly number[]): number;
}>;

/** A card's answers since it was last new. */
export function answersOf(log: CardEvent[]): Answer[] {
  const live = liveEvents(log);
  const reviews = live
    .slice(live.findLastIndex(({ kind }) => kind === "reset") + 1)
    .filter((event) => event.kind === "review");
  return reviews.slice(0, FIT_LIMITS.answersPerCard).map(({ rating, day, atMs }, position) => ({
    grade: RATINGS.indexOf(rating) + 1,
    gapDays: Math.max(day - (reviews[position - 1]?.day ?? day), 0),
    atMs,
  }));
}

export async function fitParameters(
  optimise: Optimise,
  histories: Answer[][],
  settings: Settings,
  onProgress: (share: number) => void,
): Promise<Fit> {
  const samples = samplesOf(histories);
  const reviews = samples.length;
  const tooLittle = { kind: "too-little", reviews, needed: FIT_LIMITS.minReviews } as const;
  if (reviews < FIT_LIMITS.minReviews) return tooLittle;
  // With one outcome only, the best fit is to stretch or shrink every interval without end.
  const lapses = samples.filter(({ history, end }) => history[end]?.grade === 1).length;
  if (lapses === 0 || lapses === reviews) return { ...tooLittle, allWere: lapses === 0 ? "recalled" : "forgotten" };

  const dropsOutliers = survivesOutlierFilter(samples);
  const relearningSteps = settings.relearningSteps.length;
  const { parameters, filteredLoss } = await optimise({ samples, dropsOutliers, relearningSteps, onProgress });
  const lossOf = (weights: readonly number[]): number =>
    dropsOutliers && filteredLoss ? filteredLoss(weights) : unfilteredLoss(samples, weights, settings);
  const lossBefore = lossOf(settings.parameters ?? default_w);
  const lossAfter = lossOf(parameters);
  const losses = { reviews, lossBefore, lossAfter };
  return lossAfter < lossBefore ? { kind: "better", ...losses, parameters } : { kind: "no-better", ...losses };
}

/** Oldest first. A review on the same day as the one before is left out: it would abort the optimiser. */
function samplesOf(histories: Answer[][]): Sample[] {
  const all = histories
    .flatMap((history) => history.flatMap(({ gapDays, atMs }, end) => (gapDays > 0 ? [{ history, end, atMs }] : [])))
    .sort((a, b) => a.atMs - b.atMs);
  const cut = all.length - FIT_LIMITS.maxReviews;
  if (cut <= 0) return all;
  // The optimiser starts from each card's first sample, and fails if all of those are cut off.
  const recent = new Set(all.slice(cut).map(({ history }) => history));
  return all.filter(
    ({ history, end }, index) => index >= cut || (recent.has(history) && end === firstSampleOf(history)),
  );
}

const firstSampleOf = (history: Answer[]): number => history.findIndex(({ gapDays }) => gapDays > 0);

/**
 * fsrs-rs groups cards by their first rating and first gap, and drops the rare groups as outliers. With few cards,
 * that is all of them, and `evaluate` throws. A group is sure to be kept if it has 20 cards and 5% of all, and a gap
 * of at most 100 days.
 */
function survivesOutlierFilter(samples: Sample[]): boolean {
  const cardsIn = (group: Sample[]): number => new Set(group.map(({ history }) => history)).size;
  const firstGapOf = (history: Answer[]): number => history[firstSampleOf(history)]?.gapDays ?? 0;
  const groups = groupBy(
    samples.filter(({ history }) => firstGapOf(history) <= 100),
    ({ history }) => `${history[0]?.grade} ${firstGapOf(history)}`,
  );
  const safeSize = Math.max(20, cardsIn(samples) / 20);
  const kept = [...groups.values()].filter((group) => cardsIn(group) >= safeSize).flat().length;
  return kept >= Math.max(FIT_LIMITS.minReviews, samples.length / 2);
}

/** The log loss over every sample, measured with the scheduler itself. */
function unfilteredLoss(samples: Sample[], parameters: readonly number[], settings: Settings): number {
  const scheduler = fsrs({ w: parameters, relearning_steps: settings.relearningSteps });
  // Recent reviews count for more, by the curve that the optimiser trains with.
  const weighted = samples.map((sample, index) => ({ ...sample, weight: 0.25 + 0.75 * (index / samples.length) ** 3 }));
  let sum = 0;
  for (const [history, own] of groupBy(weighted, ({ history }) => history)) {
    const weights = new Map(own.map(({ end, weight }) => [end, weight]));
    let memory: FSRSState | null = null;
    for (const [position, { grade, gapDays }] of history.entries()) {
      const weight = weights.get(position);
      if (memory && weight) {
        const recall = scheduler.forgetting_curve(gapDays, memory.stability);
        sum -= weight * Math.log(Math.max(grade === 1 ? 1 - recall : recall, MIN_PROBABILITY));
      }
      memory = scheduler.next_state(memory, gapDays, grade);
    }
  }
  return sum / weighted.reduce((total, { weight }) => total + weight, 0);
}
