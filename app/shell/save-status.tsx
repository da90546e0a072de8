"use client";

import type { ReactNode } from "react";
import { plural } from "@/engine/plural";
import type { SyncError } from "@/engine/progress/outbox";
import { withQuery } from "@/engine/urls";
import { useOutbox } from "@/ui/client/use-outbox";
import styles from "./save-status.module.css";

export function SaveStatus(): ReactNode {
  const { unsent, error } = useOutbox();
  return (
    <div aria-live="polite" data-unsent={unsent}>
      {error && <p className={styles.banner}>{explain(error, unsent)}</p>}
    </div>
  );
}

function explain(error: SyncError, unsent: number): ReactNode {
  const waiting = <strong>{plural(unsent, "change")} not saved yet.</strong>;
  switch (error.kind) {
    case "held":
      return (
        <>
          {waiting} {error.reason} You can go on: your work waits in this browser, and is sent as soon as it can be.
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
