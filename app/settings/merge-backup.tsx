"use client";

import { type ReactNode, useState } from "react";
import { describeMerge, type MergeReport, NOTHING_NEW } from "@/engine/merge/report";
import type { JobEnd } from "@/operations/jobs";
import { JobProgressView } from "@/ui/actions/job-progress";
import { reloadOtherTabs } from "@/ui/client/other-tabs";
import { markReturning } from "@/ui/client/returning";
import { useJob } from "@/ui/client/use-job";
import { Actions } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { Dialog } from "@/ui/kit/dialog";
import { FileButton } from "@/ui/kit/form";
import { FormDialog } from "@/ui/kit/form-dialog";
import { useFreshStart } from "./use-fresh-start";

export function MergeBackup({ isClassroom = false }: { isClassroom?: boolean }): ReactNode {
  const job = useJob("POST /api/merge");
  const [file, setFile] = useState<File | null>(null);
  const [end, setEnd] = useState<JobEnd<"merge"> | null>(null);
  const start = async (backup: File): Promise<void> => {
    const ended = await job.start({ file: backup });
    setEnd(ended);
    if (!ended || "error" in ended || describeMerge(ended.result).length === 0) return;
    markReturning(true);
    reloadOtherTabs();
  };
  const close = (): void => {
    job.cancel();
    setFile(null);
    setEnd(null);
  };
  return (
    <>
      <FileButton onFile={setFile}>Merge a backup</FileButton>
      {end && "result" in end ? (
        <Report report={end.result} onClose={close} />
      ) : (
        file && (
          <FormDialog
            title="Merge this backup?"
            verb="Merge"
            error={end?.error ?? ""}
            isBusy={job.progress !== null}
            onSubmit={() => job.progress ?? start(file)}
            onClose={close}
          >
            <p>
              The progress and cards in <strong>{file.name}</strong> are added to yours, with its later edits, deletions
              and settings. Text that was edited in both places is kept twice. A merge cannot be undone.
            </p>
            {isClassroom && <p>Its answers are graded here, and count from now, not from when you wrote them.</p>}
            <JobProgressView progress={job.progress} label="Merging" onCancel={job.cancel} />
          </FormDialog>
        )
      )}
    </>
  );
}

function Report({ report, onClose }: { report: MergeReport; onClose(): void }): ReactNode {
  const lines = describeMerge(report);
  const startFresh = useFreshStart();
  const leave = lines.length > 0 ? () => startFresh("/") : onClose;
  return (
    <Dialog title="Merged" onClose={leave}>
      {lines.length > 0 ? (
        <ul>
          {lines.map((line) => (
            <li key={line}>{line}</li>
          ))}
        </ul>
      ) : (
        <p>{NOTHING_NEW}</p>
      )}
      <br />
      <Actions>
        <Button variant="primary" onClick={leave}>
          Continue
        </Button>
      </Actions>
    </Dialog>
  );
}
