import type { ReactNode } from "react";
import type { JobProgress } from "../client/use-job";
import { Actions, Aside } from "../kit/blocks";
import { Button } from "../kit/button";
import { Meter } from "../kit/meter";

interface Props {
  progress: JobProgress | null;
  label: string;
  onCancel(): void;
}

export function JobProgressView({ progress, label, onCancel }: Props): ReactNode {
  if (!progress) return null;
  const text = progress.stage === "sending" ? "Sending the file" : label;
  return (
    <Actions>
      <Meter label={text} value={progress.fraction * 100} max={100} />
      <Aside>{`${text}… ${Math.round(progress.fraction * 100)}%`}</Aside>
      <Button variant="quiet" onClick={onCancel}>
        Cancel
      </Button>
    </Actions>
  );
}
