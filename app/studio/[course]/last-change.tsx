"use client";

import type { ReactNode } from "react";
import { Button } from "@/ui/kit/button";
import { InlineCode } from "@/ui/kit/inline-code";
import styles from "./course.module.css";
import { useEditing } from "./editing";

/** Offers to undo a removal after its message is dismissed. The server remembers it until the next change. */
export function LastChange(): ReactNode {
  const { draft, undo, isUndoShown } = useEditing();
  if (!draft.undo?.summary || isUndoShown) return null;
  return (
    <div className={styles.lastChange}>
      <p>
        Last change: <InlineCode text={draft.undo.summary} />
      </p>
      <Button onClick={undo}>Undo</Button>
    </div>
  );
}
