"use client";

import { type ReactNode, useState } from "react";
import { apiUrl, download } from "@/ui/client/api";
import { StatusMessage } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { FormDialog } from "@/ui/kit/form-dialog";
import { StuckTexts } from "../unsaved/stuck-texts";
import { useKeptTexts } from "../unsaved/use-kept-texts";

/** First saves what this browser still holds, and asks if some of it would be missing. */
export function DownloadZip({ courseId }: { courseId: string }): ReactNode {
  const { stuck, save } = useKeptTexts(courseId);
  const [step, setStep] = useState<"asking" | "preparing" | null>(null);
  const [error, setError] = useState("");
  const start = async ({ asksFirst }: { asksFirst: boolean }): Promise<void> => {
    setStep("preparing");
    setError("");
    if (asksFirst && (await save()).length > 0) return setStep("asking");
    setError(await download(apiUrl("GET /api/studio/[course]/zip", { params: { course: courseId } })));
    setStep(null);
  };
  return (
    <>
      <Button unavailable={step === "preparing"} onClick={() => start({ asksFirst: true })}>
        {step === "preparing" ? "Preparing…" : "Download as ZIP"}
      </Button>
      <StatusMessage error={error} />
      {step === "asking" && (
        <FormDialog
          title="Download the course"
          verb={stuck?.length ? "Download without it" : "Download"}
          error=""
          onSubmit={() => start({ asksFirst: false })}
          onClose={() => setStep(null)}
        >
          {stuck?.length ? (
            <StuckTexts texts={stuck} onChange={save}>
              <p>The ZIP will not have it.</p>
            </StuckTexts>
          ) : (
            <p role="status">No unsaved text is left.</p>
          )}
        </FormDialog>
      )}
    </>
  );
}
