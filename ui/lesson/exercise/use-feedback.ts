import { useEffect, useRef, useState } from "react";
import type { Feedback, GradedAnswer } from "@/engine/feedback/feedback";
import type { Verdict } from "@/engine/grading/verdict";
import { loadRuby } from "@/ui/ruby/page-ruby";
import type { ExerciseState } from "./use-exercise";

const AFTER_PAINT_MS = 50;

/** Null if the script cannot be fetched. The verdict stands without it. */
const loadFeedback = (): Promise<typeof import("./page-feedback") | null> =>
  import("./page-feedback").catch(() => null);

interface FeedbackControl {
  /** Null if there is nothing to say. */
  on(verdict: Verdict): Feedback | "pending" | null;
  /** Fetches what is needed, so that it is there if the network goes. */
  preload(): void;
  /** Starts once the verdict has been painted. */
  explain(graded: GradedAnswer): void;
  stop(): void;
}

/** Why an answer is wrong. That can take many runs, so it follows the verdict. */
export function useFeedback(exercise: ExerciseState): FeedbackControl {
  const [shown, setShown] = useState<{ verdict: Verdict; feedback: Feedback | null } | null>(null);
  const running = useRef<AbortController>(null);
  useEffect(() => () => running.current?.abort(), []);

  return {
    on: (verdict) => (shown?.verdict === verdict ? shown.feedback : "pending"),
    preload() {
      void exercise.fetchKey();
      loadRuby().then(loadFeedback, () => {});
    },
    explain(graded) {
      running.current = new AbortController();
      const { signal } = running.current;
      const show = (feedback: Feedback | null): void => setShown({ verdict: graded.verdict, feedback });
      setTimeout(async () => {
        const loaded = await loadFeedback();
        await (loaded ? loaded.explainInPage(graded, exercise, signal, show) : show(null));
      }, AFTER_PAINT_MS);
    },
    stop: () => running.current?.abort(),
  };
}
