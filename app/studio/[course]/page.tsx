import type { Metadata } from "next";
import type { ReactNode } from "react";
import { courseUrl } from "@/engine/urls";
import { ActionButton } from "@/ui/actions/actions";
import { load, type RouteProps } from "@/ui/client/load";
import { Actions, Aside, Section, Stack } from "@/ui/kit/blocks";
import { Checkbox } from "@/ui/kit/form";
import { InlineCode } from "@/ui/kit/inline-code";
import { ButtonLink, Link } from "@/ui/kit/link";
import { Page, PageHeading } from "@/ui/kit/page-frame";
import { PublishStatus } from "../publish-status";
import { UnsavedNotice } from "../unsaved/unsaved-notice";
import { changesUrl } from "../urls";
import { DescribeButton, ReplaceButton } from "./course-buttons";
import { DownloadZip } from "./download-zip";
import { EditingProvider } from "./editing";
import { Outline } from "./outline";
import { Pictures } from "./pictures";
import { PublishButton } from "./publish-button";
import { VersionList } from "./version-list";

export async function generateMetadata(props: RouteProps<"GET /studio/[course]">): Promise<Metadata> {
  return { title: `${(await load("GET /studio/[course]", props)).draft.title} · Studio` };
}

export default async function DraftPage(props: RouteProps<"GET /studio/[course]">): Promise<ReactNode> {
  const { id, draft, versions, published, hasChanges, lessons, files } = await load("GET /studio/[course]", props);
  const isServed = published !== null;
  return (
    <Page>
      <EditingProvider courseId={id} draft={draft}>
        <PageHeading
          eyebrow={<Link href="/studio">Studio</Link>}
          title={draft.title}
          lead={draft.summary && <InlineCode text={draft.summary} />}
        >
          <PublishStatus published={published} hasChanges={hasChanges} />
          <Actions>
            <PublishButton courseId={id} lessons={lessons} isCurrent={!hasChanges} />
            <DescribeButton />
            {isServed && hasChanges && <ButtonLink href={changesUrl(id)}>See the changes</ButtonLink>}
            {isServed && <ButtonLink href={courseUrl(id)}>Open as a learner</ButtonLink>}
          </Actions>
        </PageHeading>
        <Stack>
          <UnsavedNotice courseId={id} revision={draft.revision} />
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
              {isServed && (
                <ActionButton
                  route="POST /api/studio/[course]"
                  params={{ course: id }}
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
                route="POST /api/studio/[course]"
                params={{ course: id }}
                body={{ kind: "delete" }}
                label="Delete the course"
                title="Delete this course?"
                verb="Delete"
              >
                <p>
                  The draft, its pictures and every version are deleted for good.
                  {isServed && " Learners lose the course at once, even if it is assigned to a class."}
                </p>
                <Aside>
                  To keep it, download it as a ZIP first. Learners' progress counts again if you upload that.
                </Aside>
                <Checkbox label="I understand that this cannot be undone" required />
              </ActionButton>
            </Actions>
          </Section>
        </Stack>
      </EditingProvider>
    </Page>
  );
}
