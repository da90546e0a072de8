"use client";

import { type ReactNode, useState } from "react";
import type { JobEnd } from "@/operations/jobs";
import { JobProgressView } from "@/ui/actions/job-progress";
import { DownloadBackup } from "@/ui/backup/download-backup";
import { pageConfig } from "@/ui/client/config";
import { reloadOtherTabs } from "@/ui/client/other-tabs";
import { markReturning } from "@/ui/client/returning";
import { useJob } from "@/ui/client/use-job";
import { Actions, Section } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { Dialog } from "@/ui/kit/dialog";
import { FileButton } from "@/ui/kit/form";
import { FormDialog } from "@/ui/kit/form-dialog";
import { MergeBackup } from "./merge-backup";
import { useFreshStart } from "./use-fresh-start";

export function Backups({ isClassroom }: { isClassroom: boolean }): ReactNode {
  const { site } = pageConfig();
  const job = useJob("POST /api/restore");
  const [file, setFile] = useState<File | null>(null);
  const [end, setEnd] = useState<JobEnd<"restore"> | null>(null);
  const start = async (backup: File): Promise<void> => {
    const ended = await job.start({ file: backup });
    setEnd(ended);
    if (!ended || "error" in ended) return;
    markReturning(true);
    reloadOtherTabs();
  };
  const close = (): void => {
    job.cancel();
    setFile(null);
    setEnd(null);
  };
  const startFresh = useFreshStart();
  const leave = (): void => startFresh((end && "result" in end && end.result.setupLink) || "/");
  return (
    <Section
      id="backups"
      title="Backups"
      lead={`One file holds everything that is stored here: progress, cards, history, pictures and settings.${isClassroom ? "" : " Merging one adds to what is here, and restoring one replaces it."}`}
    >
      <Actions>
        <DownloadBackup />
        {!isClassroom && <MergeBackup />}
        <FileButton onFile={setFile}>Restore a backup</FileButton>
      </Actions>
      {end && "result" in end ? (
        <Dialog title="Restored" onClose={leave}>
          <p>
            What was here before is kept{" "}
            {site ? (
              "as a copy, which you can download in Settings"
            ) : (
              <>
                in <code>{end.result.copy}</code>
              </>
            )}
            .
          </p>
          <br />
          <Button variant="primary" onClick={leave}>
            Continue
          </Button>
        </Dialog>
      ) : (
        file && (
          <FormDialog
            title="Restore this backup?"
            verb="Restore"
            error={end?.error ?? ""}
            isBusy={job.progress !== null}
            onSubmit={() => job.progress ?? start(file)}
            onClose={close}
          >
            <p>
              Everything stored here is replaced by <strong>{file.name}</strong>. What is here now is first copied
              {site ? ", in this browser" : " to the server's data folder"}.
            </p>
            {isClassroom && (
              <p>
                That includes <strong>everybody's accounts, classes and work</strong>. Everyone is signed out, and the
                backup's passwords apply. If it has no accounts, you make the first one next.
              </p>
            )}
            <JobProgressView progress={job.progress} label="Restoring" onCancel={job.cancel} />
          </FormDialog>
        )
      )}
    </Section>
  );
}
