"use client";

import { useParams } from "next/navigation";
import type { ReactNode } from "react";
import { UnsavedNotice } from "@/app/studio/unsaved/unsaved-notice";
import { decodeSegment } from "@/engine/decode-url";
import { studioUrl } from "@/engine/urls";
import { Stack } from "@/ui/kit/blocks";
import { ButtonLink } from "@/ui/kit/link";
import { Notice } from "@/ui/kit/notice";
import { Page } from "@/ui/kit/page-frame";

export default function LessonNotFound(): ReactNode {
  const courseId = decodeSegment(useParams<{ course: string }>().course);
  return (
    <Page>
      <Stack>
        <Notice
          level={1}
          title="This lesson is not in the course"
          actions={
            <ButtonLink href={studioUrl(courseId)} variant="primary">
              See the course
            </ButtonLink>
          }
        >
          If it has just been removed, you can undo that on the course's page.
        </Notice>
        {/* A refresh would not leave this page, even once the lesson is back. */}
        <UnsavedNotice courseId={courseId} onChange={() => location.reload()} />
      </Stack>
    </Page>
  );
}
