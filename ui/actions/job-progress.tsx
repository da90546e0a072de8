import type { ReactNode } from "react";
import type { JobProgress } from "../client/use-job";
import { Actions, Aside } from "../kit/blocks";
import { Button } from "../kit/button";
import { Meter } from "../kit/meter";

export function JobProgressView({
  progress,
  doing,
  onCancel,
}: {
  progress: JobProgress | null;
  doing: string;
  onCancel(): void;
}): ReactNode {
  if (!progress) return null;
  const label = progress.stage === "sending" ? "Sending the file" : doing;
  return (
    <Actions>
      <Meter label={label} value={progress.share * 100} max={100} />
      <Aside>{`${label}… ${Math.round(progress.share * 100)}%`}</Aside>
      <Button variant="quiet" onClick={onCancel}>
        Cancel
      </Button>
    </Actions>
  );
}
