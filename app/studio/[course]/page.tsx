import type { Metadata } from "next";
import type { ReactNode } from "react";
import { type CourseProps, openBackend } from "@/app/backend";
import { pictureType } from "@/engine/course/read/course";
import { isTextFile } from "@/engine/course/read/names";
import { areSameFiles } from "@/engine/studio/tree";
import { filesAfterUndo } from "@/engine/studio/undo";
import { courseUrl } from "@/engine/urls";
import { ActionButton } from "@/ui/actions/actions";
import { Actions, Aside, Section, Stack } from "@/ui/kit/blocks";
import { Checkbox } from "@/ui/kit/form";
import { InlineCode } from "@/ui/kit/inline-code";
import { ButtonLink, Link } from "@/ui/kit/link";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { Standing } from "../standing";
import { UnsavedNotice } from "../unsaved/unsaved-notice";
import { changesUrl, studioApi } from "../urls";
import { DescribeButton, ReplaceButton } from "./course-buttons";
import { DownloadZip } from "./download-zip";
import { DraftEditing, type DraftState } from "./editing";
import { lessonNames, openDraft } from "./open-draft";
import { Outline } from "./outline";
import { outlineRows } from "./outline-rows";
import { Pictures } from "./pictures";
import { PublishButton } from "./publish-button";
import { VersionList } from "./version-list";

export async function generateMetadata({ params }: CourseProps): Promise<Metadata> {
  return { title: `${(await openDraft((await params).course)).title} · Studio` };
}

export default async function DraftPage({ params }: CourseProps): Promise<ReactNode> {
  const [draft, { store }] = await Promise.all([openDraft((await params).course), openBackend()]);
  const { id, course, revision, publishedId, undo } = draft;
  const versions = await store.studio.versions.of(id);
  const served = await store.studio.versions.open(publishedId);
  const published = versions.find((version) => version.id === publishedId)?.number ?? null;
  const hasChanges = !served || !areSameFiles(served.files, draft.files);
  const files = draft.files
    .filter(({ path }) => !isTextFile(path))
    .map(({ path }) => ({
      path,
      isPicture: pictureType(path) !== undefined,
      uses: course.lessons.filter(({ pictures }) => pictures.some((picture) => picture.path === path)).length,
    }));
  const state: DraftState = {
    revision,
    title: course.title,
    summary: course.summary,
    parts: outlineRows(draft),
    renames: draft.renames,
    undo: filesAfterUndo(draft.files, undo) && { revision: undo.revision, summary: undo.summary },
  };

  return (
    <Page>
      <DraftEditing courseId={id} draft={state}>
        <PageHeading
          above={<Link href="/studio">Studio</Link>}
          title={course.title}
          lead={course.summary && <InlineCode text={course.summary} />}
        >
          <Standing published={published} hasChanges={hasChanges} />
          <Actions>
            <PublishButton courseId={id} lessons={lessonNames(draft)} isCurrent={!hasChanges} />
            <DescribeButton />
            {served && hasChanges && <ButtonLink href={changesUrl(id)}>See the changes</ButtonLink>}
            {served && <ButtonLink href={courseUrl(id)}>Open as a learner</ButtonLink>}
          </Actions>
        </PageHeading>
        <Stack>
          <UnsavedNotice courseId={id} revision={revision} />
          <Outline />
          <Pictures files={files} />
          <VersionList courseId={id} versions={versions} published={published} />
          <Section
            title="The whole course"
            lead="A ZIP holds the draft as an ordinary course folder, to keep, to share or to edit in files."
          >
            <Actions>
              <DownloadZip courseId={id} />
              <ReplaceButton />
              {served && (
                <ActionButton
                  address={studioApi(id)}
                  body={{ kind: "unpublish" }}
                  title="Unpublish this course?"
                  verb="Unpublish"
                >
                  <p>Learners will no longer see its lessons or cards, even those that are assigned to a class.</p>
                  <Aside>
                    Their progress, your draft and every version are kept. You can publish it again at any time.
                  </Aside>
                </ActionButton>
              )}
              <ActionButton
                address={studioApi(id)}
                body={{ kind: "delete" }}
                label="Delete the course"
                title="Delete this course?"
                verb="Delete"
              >
                <p>
                  The draft, its pictures and every version are deleted for good.
                  {served && " Learners lose the course at once, even if it is assigned to a class."}
                </p>
                <Aside>
                  To keep it, download it as a ZIP first. Learners' progress counts again if you upload that.
                </Aside>
                <Checkbox label="I understand that this cannot be undone" required />
              </ActionButton>
            </Actions>
          </Section>
        </Stack>
      </DraftEditing>
    </Page>
  );
}
