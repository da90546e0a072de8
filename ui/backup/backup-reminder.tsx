"use client";

import type { ReactNode } from "react";
import { isBackupDue } from "@/engine/progress/backup-reminder";
import { postponeBackup } from "../client/site-storage";
import { useSiteStorage } from "../client/use-site-storage";
import { Actions } from "../kit/blocks";
import { Button } from "../kit/button";
import styles from "./backup-reminder.module.css";
import { DownloadBackup } from "./download-backup";

/** Shows only on a site, and only when a backup is due. It appears after hydration, so put it below any buttons. */
export function BackupReminder(): ReactNode {
  const { backup } = useSiteStorage();
  if (!isBackupDue(backup, Date.now())) return null;
  const count = backup.workCount.toLocaleString("en");
  return (
    <aside aria-label="Backup reminder" className={styles.reminder}>
      <p>
        <strong>Time for a backup.</strong> {count} of your answers and cards are only in this browser, and clearing its
        data would delete them.
      </p>
      <Actions>
        <DownloadBackup />
        <Button variant="quiet" onClick={postponeBackup}>
          Remind me later
        </Button>
      </Actions>
    </aside>
  );
}
