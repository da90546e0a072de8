"use client";

import { type ReactNode, useState, useSyncExternalStore } from "react";
import { type SaveProblem, saveProblems } from "@/engine/progress/save-problems";
import { pageConfig } from "@/ui/client/config";
import { isUnstoredOverdue, subscribeToStoredWork, unstoredWork } from "@/ui/client/stored-work";
import { useOutbox } from "@/ui/client/use-outbox";
import { useSiteStorage } from "@/ui/client/use-site-storage";
import { Icon } from "@/ui/kit/icons";
import styles from "./save-status.module.css";
import { SaveDialog } from "./save-status-dialog";

function useSaveProblems(): SaveProblem[] {
  const { unsent, refused, error } = useOutbox();
  const { temporary, backup } = useSiteStorage();
  const hasFailed = error !== null || refused > 0;
  const hasUnstored = useSyncExternalStore(
    subscribeToStoredWork,
    () => isUnstoredOverdue() || (hasFailed && unstoredWork().size > 0),
    () => false,
  );
  return saveProblems({
    isSite: pageConfig().site !== null,
    unsent,
    refused,
    error,
    hasUnstored,
    temporary: temporary && { ...temporary, hasWork: backup.workCount > 0 },
  });
}

/**
 * A button in the header's free space and, for what needs the learner, a strip in the page's margin that stays in view.
 * Neither covers or moves anything, and the details open only when asked for.
 */
export function SaveStatus(): ReactNode {
  const { unsent, refused } = useOutbox();
  const problems = useSaveProblems();
  const [isOpen, setOpen] = useState(false);
  const [worst] = problems;
  const open = (): void => setOpen(true);
  return (
    <div className={styles.status} data-unsent={unsent} data-refused={refused}>
      <p aria-live={worst?.level === "danger" ? "assertive" : "polite"} className="visually-hidden">
        {!isOpen && worst?.text}
      </p>
      {worst && (
        <div className={styles.slot}>
          <button type="button" className={styles.button} data-level={worst.level} title={worst.text} onClick={open}>
            <Icon name={worst.level === "calm" ? "clock" : "warning"} />
            <span>{worst.label}</span>
          </button>
        </div>
      )}
      {worst && worst.level !== "calm" && (
        // For the eye and the finger: the keyboard and screen readers have the button above.
        <div aria-hidden="true" className={styles.strip} data-level={worst.level} onClick={open}>
          {worst.label} · Press here
        </div>
      )}
      {isOpen && <SaveDialog problems={problems} unsent={unsent} onClose={() => setOpen(false)} />}
    </div>
  );
}
