"use client";

import type { ReactNode } from "react";
import { STUDIO_LIMITS } from "@/engine/studio/limits";
import { Aside } from "@/ui/kit/blocks";
import { Button } from "@/ui/kit/button";
import { FileButton } from "@/ui/kit/form";
import { CourseFields } from "../course-fields";
import { sendFile } from "../send-file";
import { useEditing } from "./editing";

const WHOLE_UNDO_NOTE = "You can undo this until your next change on this page, or in a lesson that it replaced.";

export function DescribeButton(): ReactNode {
  const { ask, draft } = useEditing();
  const open = (): void =>
    ask({
      title: "Title and summary",
      verb: "Save",
      fields: <CourseFields title={draft.title} summary={draft.summary} />,
      savedValues: ({ title, summary }) => ({ title, summary }),
      submit: ({ title = "", summary = "" }, { edit }) =>
        edit({ kind: "describe", title, summary }, "Saved the title and summary."),
    });
  return <Button onClick={open}>Title and summary</Button>;
}

export function ReplaceButton(): ReactNode {
  const { courseId, ask } = useEditing();
  const replace = (file: File): void =>
    ask({
      title: "Replace the draft?",
      verb: "Replace",
      fields: (
        <>
          <p>What {file.name} holds takes the place of every lesson and picture, unpublished changes and all.</p>
          <Aside>{WHOLE_UNDO_NOTE}</Aside>
        </>
      ),
      submit: (_values, { change }) =>
        change(
          (revision) =>
            sendFile(
              "POST /api/studio/[course]/zip",
              { params: { course: courseId }, query: { revision }, file },
              STUDIO_LIMITS.zipBytes,
            ),
          `The draft is now what ${file.name} holds.`,
        ),
    });
  return (
    <FileButton accept=".zip" onFile={replace}>
      Replace from a ZIP
    </FileButton>
  );
}

export function RestoreButton({ version }: { version: number }): ReactNode {
  const { ask } = useEditing();
  const open = (): void =>
    ask({
      title: `Restore version ${version}?`,
      verb: "Restore",
      fields: (
        <>
          <p>It takes the place of your draft, unpublished changes and all. Learners see it once you publish.</p>
          <Aside>{WHOLE_UNDO_NOTE}</Aside>
        </>
      ),
      submit: (_values, { edit }) =>
        edit(
          { kind: "restore", version },
          `The draft is now as version ${version} was. Publish it when you are ready.`,
        ),
    });
  return (
    <Button variant="quiet" aria-label={`Restore version ${version}`} onClick={open}>
      Restore
    </Button>
  );
}
