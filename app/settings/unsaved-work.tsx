"use client";

import { type ReactNode, useState } from "react";
import { plural } from "@/engine/plural";
import { importUnsavedWork } from "@/ui/backup/unsaved-work";
import { useOutbox } from "@/ui/client/use-outbox";
import { Actions, Section, StatusMessage } from "@/ui/kit/blocks";
import { FileButton } from "@/ui/kit/form";

export function UnsavedWork(): ReactNode {
  const [result, setResult] = useState<Awaited<ReturnType<typeof importUnsavedWork>> | null>(null);
  const { unsent, refused } = useOutbox();
  const isWaiting = unsent + refused > 0;
  return (
    <Section
      title="Unsaved work"
      lead="When work cannot be saved, you are offered it as a file. Bring that file in here, on any device. Doing it twice adds nothing."
    >
      <Actions>
        <FileButton accept=".txt" onFile={async (file) => setResult(await importUnsavedWork(file))}>
          Bring in unsaved work
        </FileButton>
      </Actions>
      <StatusMessage error={result && "error" in result ? result.error : ""} tone={isWaiting ? "caution" : "good"}>
        {result &&
          "changes" in result &&
          [
            `Brought in ${plural(result.changes, "change")}.`,
            isWaiting && "Not all are saved yet: see the save status at the top of the page.",
            result.drafts > 0 && `To go on with ${plural(result.drafts, "draft")}, open the card or lesson again.`,
          ]
            .filter(Boolean)
            .join(" ")}
      </StatusMessage>
    </Section>
  );
}
