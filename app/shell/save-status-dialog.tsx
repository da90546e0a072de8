import { type ReactNode, useState } from "react";
import { plural } from "@/engine/plural";
import type { SaveProblem } from "@/engine/progress/save-problems";
import { describeWork } from "@/engine/progress/work-file";
import { withQuery } from "@/engine/urls";
import { DownloadBackup } from "@/ui/backup/download-backup";
import { downloadUnsavedWork } from "@/ui/backup/unsaved-work";
import { discardRefused, refusedEntries, retryRefused } from "@/ui/client/outbox";
import { Actions, Aside, Stack } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { Dialog } from "@/ui/kit/dialog";
import styles from "./save-status.module.css";

const MAX_LISTED = 5;

interface Props {
  problems: SaveProblem[];
  unsent: number;
  onClose(): void;
}

export function SaveDialog({ problems, unsent, onClose }: Props): ReactNode {
  return (
    <Dialog title="Where your work is" onClose={onClose}>
      <Stack>
        {problems.length === 0 && <p role="status">{unsent > 0 ? "Saving…" : "Nothing is waiting to be saved."}</p>}
        {problems.map(({ kind, level, label, text }) => (
          <section key={kind} className={styles.problem} data-level={level}>
            <h3>{label}</h3>
            <p>{text}</p>
            {kind === "refused" && <Refused />}
            {kind === "signed-out" && (
              // In another tab, since this one may hold the only copy.
              <a href={withQuery("/sign-in", { next: location.pathname })} target="_blank" rel="noopener">
                Sign in again
              </a>
            )}
            {kind === "temporary" && (
              <Actions>
                <DownloadBackup variant="primary" />
              </Actions>
            )}
          </section>
        ))}
        {problems.some(({ kind }) => kind !== "temporary") && (
          <>
            <Actions>
              <Button variant={problems[0]?.kind === "unstored" ? "primary" : "plain"} onClick={downloadUnsavedWork}>
                Download unsaved work
              </Button>
            </Actions>
            <Aside>It is a text file that you can read, and bring back in under Settings.</Aside>
          </>
        )}
      </Stack>
    </Dialog>
  );
}

function Refused(): ReactNode {
  const [isConfirming, setConfirming] = useState(false);
  const entries = refusedEntries();
  return (
    <>
      <ul>
        {entries.slice(0, MAX_LISTED).map((entry) => (
          <li key={entry.key}>
            {describeWork(entry).title}
            <Aside>{entry.reason}</Aside>
          </li>
        ))}
        {entries.length > MAX_LISTED && <li>and {plural(entries.length - MAX_LISTED, "other")}</li>}
      </ul>
      <Actions>
        <Button onClick={retryRefused}>Try again</Button>
        <Button onClick={() => setConfirming(!isConfirming)}>{isConfirming ? "Keep" : "Discard"}</Button>
        {isConfirming && (
          <Button variant="primary" onClick={() => discardRefused(entries)}>
            Discard {plural(entries.length, "change")} for good
          </Button>
        )}
      </Actions>
    </>
  );
}
