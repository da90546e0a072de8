"use client";

import type { ReactNode } from "react";
import { STUDIO_LIMITS } from "@/engine/studio/limits";
import { Button } from "@/ui/kit/button";
import { FileButton } from "@/ui/kit/form";
import { CourseFields } from "../course-fields";
import { sendFile } from "../send-file";
import { useEditing } from "./editing";

const REPLACE_UNDO_NOTE = "You can undo this until your next change on this page, or in a lesson that it replaced.";

export function DescribeButton(): ReactNode {
  const { openDialog, draft } = useEditing();
  const open = (): void =>
    openDialog({
      title: "Title and summary",
      verb: "Save",
      content: <CourseFields title={draft.title} summary={draft.summary} />,
      savedValues: ({ title, summary }) => ({ title, summary }),
      submit: ({ title = "", summary = "" }, { edit }) =>
        edit({ kind: "describe", title, summary }, "Saved the title and summary."),
    });
  return <Button onClick={open}>Title and summary</Button>;
}

export function ReplaceButton(): ReactNode {
  const { courseId, openDialog } = useEditing();
  const replace = (file: File): void =>
    openDialog({
      title: "Replace the draft?",
      verb: "Replace",
      content: <p>{file.name} replaces every lesson and picture, including unpublished changes.</p>,
      note: REPLACE_UNDO_NOTE,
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
  const { openDialog } = useEditing();
  const open = (): void =>
    openDialog({
      title: `Restore version ${version}?`,
      verb: "Restore",
      content: <p>It replaces your draft, including unpublished changes. Learners see it once you publish.</p>,
      note: REPLACE_UNDO_NOTE,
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
