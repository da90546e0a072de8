import { diagnose } from "../diagnosis/diagnose";
import type { Task } from "../grading/task";
import type { Verdict } from "../grading/verdict";
import type { RubyTools } from "../ruby/tools";
import { type KnownMistake, matchMistake, symptomsOf } from "./mistakes";
import { traitsOf } from "./traits";

/** What a learner is told about why an answer is wrong. Code in the message is in backticks. */
export interface Feedback {
  kind: "mistake" | "diagnosis";
  message: string;
  /** The line of the answer that it is about. */
  line: number | null;
  /** Named only if the answer may have several. */
  file?: string;
  /** It is known to be the cause, so an error needs no general explanation beside it. */
  isCertain: boolean;
}

export interface GradedAnswer {
  task: Task;
  answer: string;
  verdict: Verdict;
}

/** The best-founded message: an author's that is certain, a confirmed cause, an author's that fits, or an observation. */
export async function feedbackOn(
  tools: RubyTools,
  { task, answer, verdict }: GradedAnswer,
  mistakes: KnownMistake[],
  signal?: AbortSignal,
): Promise<Feedback | null> {
  if (verdict.passed) return null;
  const match = matchMistake(mistakes, symptomsOf(verdict), traitsOf(tools.parse, answer));
  const cause = match?.isCertain ? null : await diagnose(tools, task, answer, verdict, { signal });
  if (match && cause?.certainty !== "confirmed") return { kind: "mistake", ...match, line: null };
  if (!cause) return null;
  const { message, file, line, certainty } = cause;
  return { kind: "diagnosis", message, file, line, isCertain: certainty === "confirmed" };
}
