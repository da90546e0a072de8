"use client";

import { type ReactNode, useState } from "react";
import { plural } from "@/engine/plural";
import type { Fit } from "@/engine/review/fitting";
import { FIT_LIMITS } from "@/engine/review/fitting-limits";
import type { JobEnd } from "@/operations/jobs";
import { JobProgressView } from "@/ui/actions/job-progress";
import { api } from "@/ui/client/api";
import { useRouter } from "@/ui/client/navigation";
import { useJob } from "@/ui/client/use-job";
import { Actions, Section, StatusMessage } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { FormDialog } from "@/ui/kit/form-dialog";

function whyNoFit({ reviews, needed, allWere }: Extract<Fit, { kind: "too-little" }>): string {
  const counted = `${plural(reviews, "review")} that came a day or more after the one before`;
  if (!allWere)
    return `There is too little history: ${counted}, and fitting needs ${needed}. Only a card's first ${FIT_LIMITS.answersPerCard} answers count. Nothing was changed. Study more cards, on more days, and try again.`;
  const remedy =
    allWere === "recalled"
      ? "Press Again whenever you forget a card, and try again once you have."
      : "Try again once you have recalled some.";
  return `There is too little to learn from: all ${counted} were ${allWere}, and fitting needs both outcomes. Nothing was changed. ${remedy}`;
}

function describe(fit: Fit): string {
  if (fit.kind === "too-little") return whyNoFit(fit);
  const losses = `Over ${plural(fit.reviews, "review")}, log loss went from ${fit.lossBefore.toFixed(4)} to ${fit.lossAfter.toFixed(4)}; lower is better.`;
  return fit.kind === "better"
    ? `The new parameters predict your memory better, and are now in use. ${losses}`
    : `The new parameters predict no better, so the present ones were kept. ${losses}`;
}

export function FitSection({ isFitted }: { isFitted: boolean }): ReactNode {
  const router = useRouter();
  const job = useJob("POST /api/settings/fit");
  const [end, setEnd] = useState<JobEnd<"fit"> | null>(null);
  const [isConfirming, setConfirming] = useState(false);
  const fit = async (): Promise<void> => {
    setEnd(null);
    setEnd(await job.start({}));
    router.refresh();
  };
  const resetParameters = async (): Promise<void> => {
    const reply = await api("POST /api/settings", { body: { parameters: null } });
    setConfirming(false);
    setEnd("error" in reply ? reply : null);
    if ("result" in reply) router.refresh();
  };
  const result = end && "result" in end ? end.result : null;
  const error = end && "error" in end ? end.error : "";
  const inUse = isFitted
    ? "It uses parameters that were fitted to your history."
    : "It uses parameters that suit most people.";
  return (
    <Section
      title="Fit the scheduler to you"
      lead={`FSRS predicts when you will forget a card. ${inUse} New ones are kept only if they predict your own answers better.`}
    >
      <Actions>
        <Button unavailable={job.progress !== null} onClick={fit}>
          Fit to my history
        </Button>
        <Button variant="quiet" unavailable={!isFitted} onClick={() => setConfirming(true)}>
          Use the defaults
        </Button>
      </Actions>
      <JobProgressView progress={job.progress} label="Fitting" onCancel={job.cancel} />
      <StatusMessage error={result?.kind === "too-little" ? describe(result) : error}>
        {result && describe(result)}
      </StatusMessage>
      {isConfirming && (
        <FormDialog
          title="Go back to the default parameters?"
          verb="Use the defaults"
          error=""
          onSubmit={resetParameters}
          onClose={() => setConfirming(false)}
        >
          <p>The fitted ones are deleted. Your history stays, so you can fit again.</p>
        </FormDialog>
      )}
    </Section>
  );
}
