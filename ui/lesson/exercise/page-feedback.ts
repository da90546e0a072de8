import { type Feedback, feedbackOn, type GradedAnswer } from "@/engine/feedback/feedback";
import type { KnownMistake } from "@/engine/feedback/mistakes";
import { createParser, type Parse } from "@/engine/ruby/syntax/parser";
import { loadedParser, loadedRuby } from "@/ui/ruby/page-ruby";

let parse: Parse | undefined;

/** Works with the page's Ruby, which is loaded, since it has just graded the answer. */
export async function pageFeedback(
  graded: GradedAnswer,
  mistakes: KnownMistake[],
  signal: AbortSignal,
): Promise<Feedback | null> {
  const ruby = loadedRuby();
  const parser = loadedParser();
  if (!ruby || !parser) return null;
  parse ??= createParser(parser);
  return feedbackOn({ ruby, parse }, graded, mistakes, signal);
}
