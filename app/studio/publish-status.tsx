import type { ReactNode } from "react";
import { Actions, Badge } from "@/ui/kit/blocks";

export function PublishStatus({ published, hasChanges }: { published: number | null; hasChanges: boolean }): ReactNode {
  return (
    <Actions>
      {published === null ? <Badge>Not published</Badge> : <Badge tone="good">Version {published} is published</Badge>}
      {published !== null && hasChanges && <Badge tone="caution">Unpublished changes</Badge>}
    </Actions>
  );
}
