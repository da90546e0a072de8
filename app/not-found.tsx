import type { ReactNode } from "react";
import { ButtonLink } from "@/ui/kit/link";
import { NoticePage } from "@/ui/kit/notice";

export default function NotFound(): ReactNode {
  return (
    <NoticePage
      title="There is no page here"
      actions={
        <ButtonLink href="/" variant="primary">
          See the courses
        </ButtonLink>
      }
    >
      The lesson may have been renamed, or its course may not be served just now. Your progress in it is kept.
    </NoticePage>
  );
}
