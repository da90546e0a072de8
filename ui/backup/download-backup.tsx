"use client";

import { type ReactNode, useState } from "react";
import { plural } from "@/engine/plural";
import { apiUrl, download } from "../client/api";
import { outboxState, sendAll } from "../client/outbox";
import { reportBackupDownloaded } from "../client/site-storage";
import { StatusMessage } from "../kit/blocks";
import { Button, type ButtonVariant } from "../kit/button";

/** Returns an error message, or "". */
async function downloadBackup(): Promise<string> {
  await sendAll();
  const { unsent, refused } = outboxState();
  const error = await download(apiUrl("GET /api/backup", {}));
  if (error) return error;
  if (unsent + refused > 0)
    return `The backup lacks ${plural(unsent + refused, "change")} that could not be saved. Download those too, from the save status at the top of the page.`;
  reportBackupDownloaded();
  return "";
}

/** Sends the outbox first, so that the backup has the latest work. */
export function DownloadBackup({ variant }: { variant?: ButtonVariant }): ReactNode {
  const [{ isBusy, error }, setState] = useState({ isBusy: false, error: "" });
  const start = async (): Promise<void> => {
    setState({ isBusy: true, error: "" });
    setState({ isBusy: false, error: await downloadBackup() });
  };
  return (
    <>
      <Button variant={variant} unavailable={isBusy} onClick={start}>
        {isBusy ? "Preparing…" : "Download a backup"}
      </Button>
      <StatusMessage error={error} />
    </>
  );
}
