import type { Metadata } from "next";
import type { ReactNode } from "react";
import { TEXT_LIMITS } from "@/engine/studio/limits";
import { studioUrl } from "@/engine/urls";
import { ActionButton } from "@/ui/actions/actions";
import { DateTime } from "@/ui/classes/date-time";
import { load } from "@/ui/client/load";
import { Actions, Aside, Stack } from "@/ui/kit/blocks";
import { Input, Select } from "@/ui/kit/form";
import { InlineCode } from "@/ui/kit/inline-code";
import { Link } from "@/ui/kit/link";
import { Notice } from "@/ui/kit/notice";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { CourseFields } from "./course-fields";
import { PublishStatus } from "./publish-status";
import styles from "./studio.module.css";
import { OrphanNotice } from "./unsaved/unsaved-notice";
import { UploadButton } from "./upload-button";

export const metadata: Metadata = { title: "Studio" };

export default async function StudioPage(): Promise<ReactNode> {
  const { courses, viewerId, copyOptions } = await load("GET /studio");
  const createButtons = (
    <>
      <ActionButton
        route="POST /api/studio"
        body={{ kind: "new" }}
        variant="primary"
        label="New course"
        title="New course"
        verb="Create"
      >
        {(field) => <CourseFields field={field} />}
      </ActionButton>
      <ActionButton
        route="POST /api/studio"
        body={{ kind: "copy" }}
        label="Copy a course"
        title="Copy a course"
        verb="Copy"
      >
        {(field) => (
          <>
            <Select label="Course" name={field("from")} options={copyOptions} />
            <Input
              label="Title of the copy"
              name={field("title")}
              maxLength={TEXT_LIMITS.title}
              hint="Optional. You can change it later."
            />
            <Aside>The copy is yours to change. Progress in the original does not carry over to it.</Aside>
          </>
        )}
      </ActionButton>
      <UploadButton />
    </>
  );
  return (
    <Page>
      <PageHeading title="Studio" lead="Write lessons and exercises here. Learners see nothing until you publish." />
      <Stack>
        <OrphanNotice courseIds={courses.map(({ id }) => id)} />
        {courses.length === 0 ? (
          <Notice title="Write your first course" actions={createButtons}>
            Start with a blank lesson, or copy a course and make it your own. A form builds exercises for you, and Ruby
            checks everything as you type.
          </Notice>
        ) : (
          <>
            <Actions>{createButtons}</Actions>
            <ul aria-label="Courses" className={styles.courses}>
              {courses.map(({ id, title, author, changedMs, published, hasChanges }) => (
                <li key={id}>
                  <h2>
                    <Link href={studioUrl(id)}>
                      <InlineCode text={title} />
                    </Link>
                  </h2>
                  <PublishStatus published={published} hasChanges={hasChanges} />
                  <Aside>
                    {author.id !== viewerId && `By ${author.name} · `}Changed <DateTime ms={changedMs} /> ·{" "}
                    <code>{id}</code>
                  </Aside>
                </li>
              ))}
            </ul>
          </>
        )}
      </Stack>
    </Page>
  );
}
