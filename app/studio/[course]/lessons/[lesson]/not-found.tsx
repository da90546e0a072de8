"use client";

import { useParams } from "next/navigation";
import type { ReactNode } from "react";
import { studioAddress } from "@/app/addresses";
import { Stack } from "@/app/shell/blocks";
import { ButtonLink } from "@/app/shell/link";
import { Notice } from "@/app/shell/notice";
import { Page } from "@/app/shell/page-frame";
import { UnsavedNotice } from "@/app/studio/unsaved/unsaved-notice";
import { fromAddress } from "@/engine/from-address";

export default function LessonNotFound(): ReactNode {
  const courseId = fromAddress(useParams<{ course: string }>().course);
  return (
    <Page>
      <Stack>
        <Notice
          level={1}
          title="This lesson is not in the course"
          actions={
            <ButtonLink href={studioAddress(courseId)} variant="primary">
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
