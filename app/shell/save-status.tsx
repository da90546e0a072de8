"use client";

import type { ReactNode } from "react";
import { plural } from "@/engine/plural";
import type { SyncError } from "@/engine/progress/outbox";
import { withQuery } from "@/engine/urls";
import { useOutbox } from "@/ui/client/use-outbox";
import styles from "./save-status.module.css";

export function SaveStatus(): ReactNode {
  const { unsent, trouble } = useOutbox();
  return (
    <div aria-live="polite" data-unsent={unsent}>
      {trouble && <p className={styles.banner}>{explain(trouble, unsent)}</p>}
    </div>
  );
}

function explain(trouble: SyncError, unsent: number): ReactNode {
  const waiting = <strong>{plural(unsent, "change")} not saved yet.</strong>;
  switch (trouble.kind) {
    case "held":
      return (
        <>
          {waiting} {trouble.reason} You can go on: your work waits in this browser, and is sent as soon as it can be.
        </>
      );
    case "signed-out":
      return (
        <>
          {waiting} You have been signed out. Your work waits in this browser until you{" "}
          <a href={withQuery("/sign-in", { next: location.pathname })}>sign in again</a>.
        </>
      );
    case "refused":
      return (
        <>
          <strong>The server refused a change.</strong> Copy any code that you want to keep, then reload the page.
        </>
      );
  }
}
