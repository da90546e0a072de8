import { firstFailure, type Verdict } from "../grading/verdict";
import { summarize } from "../ruby/failure";
import type { Feedback } from "./feedback";

export interface FeedbackText {
  feedback: string | null;
  feedbackKind: Feedback["kind"] | "error" | null;
}

/** For a terminal, which has no other place for the error: an author's message alone, or else the cause and the error. */
export function feedbackAsText(verdict: Verdict, found: Feedback | null): FeedbackText {
  const failure = found?.kind === "mistake" ? null : firstFailure(verdict);
  const lines = [
    found?.message,
    failure && summarize(failure),
    failure?.suggestions.length && `Did you mean ${failure.suggestions.join(" or ")}?`,
    !found?.isCertain && failure?.explanation,
  ];
  return { feedback: lines.filter(Boolean).join("\n") || null, feedbackKind: found?.kind ?? (failure && "error") };
}
