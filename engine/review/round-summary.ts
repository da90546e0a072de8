import { plural } from "../plural";
import { describeWait } from "./queue";
import type { Remaining, Step } from "./round";
import { formatDuration, MINUTE_MS } from "./schedule";

export const HOLD_REASONS = {
  new: "That is today's limit of new cards, for all decks together.",
  review: "More cards are due, but that is today's limit of reviews, for all decks together.",
  sibling: "Cards that share a note with one of today's wait until tomorrow.",
  buried: "Buried cards wait until tomorrow.",
};

interface RoundSummary {
  title: string;
  text: string;
  /** Cards are due that the page has not loaded, so another round is needed. */
  hasMore: boolean;
  isAtLimit: boolean;
  hasCards: boolean;
}

/** What the page says once it has no card to show. */
export function summarize({ queue, today }: Remaining<unknown>, steps: Step[], isSyncFailing: boolean): RoundSummary {
  const hasMore = queue.cards.length > 0;
  const hasCards = hasMore || queue.nextMs !== null || steps.length > 0;
  const isAtReviewLimit = queue.held.has("review");
  const isAtLimit = !hasMore && (isAtReviewLimit || queue.held.has("new"));
  const reasons = [...queue.held].filter((reason) => reason !== "new" || !isAtReviewLimit);
  const sentences = [
    describeAnswers(steps),
    ...(hasMore
      ? ["More cards are due."]
      : [...reasons.map((reason) => HOLD_REASONS[reason]), describeWait(queue, today)]),
    (hasMore || isAtLimit) && isSyncFailing && "More can be served once your answers have been saved.",
    !hasCards &&
      "Answer a card in a lesson, add a course's cards, or bring your own. Each comes back just before you would forget it.",
  ];
  const title = steps.length > 0 || hasMore || isAtReviewLimit ? "Done for now" : "Nothing is due";
  return { title, text: sentences.filter(Boolean).join(" "), hasMore, isAtLimit, hasCards };
}

function describeAnswers(steps: Step[]): string | null {
  const answers = steps.flatMap(({ actions }) => actions).filter((action) => action.kind === "review");
  if (answers.length === 0) return null;
  const recalled = answers.filter(({ rating }) => rating !== "again").length;
  const spentMs = answers.reduce((sum, { durationMs }) => sum + durationMs, 0);
  const spent = spentMs < MINUTE_MS ? "under a minute" : formatDuration(spentMs);
  return `You gave ${plural(answers.length, "answer")}, and recalled ${recalled}, in ${spent}.`;
}
