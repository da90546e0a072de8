import { useEffect, useRef, useState } from "react";
import type { AnswerKey } from "@/engine/course/answer-key";
import type { Feedback, GradedAnswer } from "@/engine/feedback/feedback";
import type { Verdict } from "@/engine/grading/verdict";
import { LibraryUnavailable } from "@/engine/ruby/hosts/protocol";
import { loadRuby } from "@/ui/ruby/page-ruby";
import type { ExerciseState } from "./use-exercise";

const AFTER_PAINT_MS = 50;
/** On a slow network, the cause is named without waiting for the author's messages. */
const KEY_WAIT_MS = 300;

const loadFeedback = (): Promise<typeof import("./page-feedback") | null> =>
  import("./page-feedback").catch(() => null);

const sleep = (ms: number): Promise<null> => new Promise((resolve) => setTimeout(resolve, ms, null));

interface FeedbackControl {
  /** Null until it has been worked out for this verdict, and if there is nothing to say. */
  on(verdict: Verdict): Feedback | null;
  /** Fetches what is needed, so that it is there if the network goes. */
  preload(): void;
  /** Starts once the verdict has been painted, and stops the work on any earlier one. */
  explain(graded: GradedAnswer): Promise<void>;
  stop(): void;
}

/** Why an answer is wrong. That can take many runs, so it follows the verdict. */
export function useFeedback({ fetchKey, refreshKey }: ExerciseState): FeedbackControl {
  const [shown, setShown] = useState<{ verdict: Verdict; feedback: Feedback | null } | null>(null);
  const running = useRef<AbortController>(null);
  const stop = (): void => running.current?.abort();
  useEffect(() => () => running.current?.abort(), []);

  const explain = async (graded: GradedAnswer): Promise<void> => {
    stop();
    if (graded.verdict.passed) return;
    running.current = new AbortController();
    const { signal } = running.current;
    const show = async (key: AnswerKey | null): Promise<void> => {
      const loaded = await loadFeedback();
      if (!loaded || signal.aborted) return;
      const feedback = await loaded.pageFeedback(graded, key?.mistakes ?? [], signal).catch(withoutLibrary);
      if (!signal.aborted) setShown({ verdict: graded.verdict, feedback });
    };

    await sleep(AFTER_PAINT_MS);
    const cached = await Promise.race([fetchKey(), sleep(KEY_WAIT_MS)]);
    const refreshing = refreshKey();
    await show(cached);
    const fresh = await refreshing;
    if (fresh && JSON.stringify(fresh) !== JSON.stringify(cached)) await show(fresh);
  };

  return {
    on: (verdict) => (shown?.verdict === verdict ? shown.feedback : null),
    preload() {
      void fetchKey();
      loadRuby().then(loadFeedback, () => {});
    },
    explain,
    stop,
  };
}

function withoutLibrary(error: unknown): null {
  if (error instanceof LibraryUnavailable) return null;
  throw error;
}
