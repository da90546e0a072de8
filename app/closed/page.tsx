import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ButtonLink } from "@/ui/kit/link";
import { Notice } from "@/ui/kit/notice";
import { Page } from "@/ui/kit/page-frame";

export const metadata: Metadata = { title: "Closed" };

/** The gate shows this in place of a page that the viewer may not see. */
export default function ClosedPage(): ReactNode {
  return (
    <Page>
      <Notice
        level={1}
        title="This page is closed to your account"
        actions={
          <ButtonLink href="/classes" variant="primary">
            See your classes
          </ButtonLink>
        }
      >
        It is for an instructor, belongs to somebody else, or has been deleted. If you need it, ask the administrator.
      </Notice>
    </Page>
  );
}
