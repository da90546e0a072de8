import type { AnswerKey } from "@/engine/course/answer-key";
import { type Feedback, feedbackOn, type GradedAnswer } from "@/engine/feedback/feedback";
import { createParser, type Parse } from "@/engine/ruby/syntax/parser";
import { loadedParser, loadedRuby } from "@/ui/ruby/page-ruby";
import type { ExerciseState } from "./use-exercise";

/** On a slow network, the cause is named without waiting for the author's messages. */
const KEY_WAIT_MS = 300;

let parse: Parse | undefined;

/** Calls `show` with the feedback, and again if the author's messages turn out to have changed. */
export async function explainInPage(
  graded: GradedAnswer,
  { fetchKey, refreshKey }: Pick<ExerciseState, "fetchKey" | "refreshKey">,
  signal: AbortSignal,
  show: (feedback: Feedback | null) => void,
): Promise<void> {
  const ruby = loadedRuby();
  const parser = loadedParser();
  if (!ruby || !parser) return show(null);
  parse ??= createParser(parser);
  const tools = { ruby, parse };
  const showWith = async (key: AnswerKey | null): Promise<void> => {
    if (signal.aborted) return;
    const feedback = await feedbackOn(tools, graded, key?.mistakes ?? [], signal);
    if (!signal.aborted) show(feedback);
  };

  const cached = await Promise.race([
    fetchKey(),
    new Promise<null>((resolve) => setTimeout(resolve, KEY_WAIT_MS, null)),
  ]);
  const refreshing = refreshKey();
  await showWith(cached);
  const fresh = await refreshing;
  if (fresh && JSON.stringify(fresh) !== JSON.stringify(cached)) await showWith(fresh);
}
