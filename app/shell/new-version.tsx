"use client";

import { type ReactNode, useEffect, useState, useSyncExternalStore } from "react";
import { onMissingFile } from "@/ui/client/missing-files";
import { Button } from "@/ui/kit/button";
import { hasNewVersion, subscribeToNewVersion } from "@/ui/offline/new-version";
import styles from "./new-version.module.css";

/** It never reloads by itself, since the learner may be in the middle of something. */
export function NewVersion(): ReactNode {
  const isFound = useSyncExternalStore(subscribeToNewVersion, hasNewVersion, () => false);
  const [isDismissed, setDismissed] = useState(false);
  useEffect(() => onMissingFile(() => setDismissed(false)), []);
  return (
    <div aria-live="polite">
      {isFound && !isDismissed && (
        <aside aria-label="New version" className={styles.notice}>
          <p>A new version is ready.</p>
          <Button onClick={() => location.reload()}>Reload</Button>
          <Button variant="quiet" onClick={() => setDismissed(true)}>
            Later
          </Button>
        </aside>
      )}
    </div>
  );
}
