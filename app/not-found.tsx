import type { ReactNode } from "react";
import { ButtonLink } from "@/ui/kit/link";
import { Notice } from "@/ui/kit/notice";
import { Page } from "@/ui/kit/page-frame";

export default function NotFound(): ReactNode {
  return (
    <Page>
      <Notice
        level={1}
        title="There is no page here"
        actions={
          <ButtonLink href="/" variant="primary">
            See the courses
          </ButtonLink>
        }
      >
        The lesson may have been renamed, or its course may not be served just now. Your progress in it is kept.
      </Notice>
    </Page>
  );
}
