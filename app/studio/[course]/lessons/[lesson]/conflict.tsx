import type { ReactNode } from "react";
import type { Resolution } from "@/app/studio/unsaved/autosave";
import { changedLines } from "@/engine/studio/changed-lines";
import { Actions } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { ChangedLines } from "../../changed-lines";
import styles from "./conflict.module.css";

interface Props {
  mine: string;
  theirs: string;
  onResolve(resolution: Resolution): void;
}

export function Conflict({ mine, theirs, onResolve }: Props): ReactNode {
  return (
    <div className={styles.conflict}>
      <p role="alert">
        <strong>This lesson was changed elsewhere, perhaps in another tab.</strong> What you typed here is not saved
        until you choose.
      </p>
      <details open>
        <summary>Only the other text has the lines with −, and only yours has those with +</summary>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and the keyboard must reach it */}
        <div tabIndex={0}>
          <ChangedLines lines={changedLines(theirs, mine)} />
        </div>
      </details>
      <Actions>
        <Button onClick={() => onResolve("both")}>Keep both</Button>
        <Button onClick={() => onResolve("mine")}>Keep mine</Button>
        <Button onClick={() => onResolve("theirs")}>Use the other</Button>
      </Actions>
    </div>
  );
}

export function Removed({ error, onPutBack }: { error: string; onPutBack(): void }): ReactNode {
  return (
    <div className={styles.conflict}>
      <p role="alert">
        <strong>Not saved yet.</strong> {error} Put it back to save what you typed.
      </p>
      <Actions>
        <Button onClick={onPutBack}>Put the lesson back</Button>
      </Actions>
    </div>
  );
}
