import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ButtonLink } from "@/ui/kit/link";
import { NoticePage } from "@/ui/kit/notice";

export const metadata: Metadata = { title: "Closed" };

/** The gate shows this in place of a page that the viewer may not see. */
export default function ClosedPage(): ReactNode {
  return (
    <NoticePage
      title="This page is closed to your account"
      actions={
        <ButtonLink href="/classes" variant="primary">
          See your classes
        </ButtonLink>
      }
    >
      It is for an instructor, belongs to somebody else, or has been deleted. If you need it, ask the administrator.
    </NoticePage>
  );
}
