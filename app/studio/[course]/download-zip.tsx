"use client";

import { type ReactNode, useState } from "react";
import { apiUrl, download } from "@/ui/client/api";
import { StatusMessage } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { FormDialog } from "@/ui/kit/form-dialog";
import { UnsavedList } from "../unsaved/unsaved-list";
import { useLocalTexts } from "../unsaved/use-local-texts";

/** Saves the local texts first, and asks for confirmation if some could not be saved. */
export function DownloadZip({ courseId }: { courseId: string }): ReactNode {
  const { unsaved, save } = useLocalTexts(courseId);
  const [step, setStep] = useState<"confirming" | "preparing" | null>(null);
  const [error, setError] = useState("");
  const start = async ({ isConfirmed = false } = {}): Promise<void> => {
    setStep("preparing");
    setError("");
    if (!isConfirmed && (await save()).length > 0) return setStep("confirming");
    setError(await download(apiUrl("GET /api/studio/[course]/zip", { params: { course: courseId } })));
    setStep(null);
  };
  return (
    <>
      <Button unavailable={step === "preparing"} onClick={() => start()}>
        {step === "preparing" ? "Preparing…" : "Download as ZIP"}
      </Button>
      <StatusMessage error={error} />
      {step === "confirming" && (
        <FormDialog
          title="Download the course"
          verb={unsaved?.length ? "Download without it" : "Download"}
          error=""
          onSubmit={() => start({ isConfirmed: true })}
          onClose={() => setStep(null)}
        >
          {unsaved?.length ? (
            <UnsavedList texts={unsaved} onChange={save}>
              <p>The ZIP will not have it.</p>
            </UnsavedList>
          ) : (
            <p role="status">No unsaved text is left.</p>
          )}
        </FormDialog>
      )}
    </>
  );
}
