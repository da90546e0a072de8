"use client";

import { createContext, type ReactNode, use } from "react";
import type { Bookmark } from "@/engine/progress/course-progress";
import { Icon } from "@/ui/kit/icons";
import { ButtonLink } from "@/ui/kit/link";

export const BookmarkContext = createContext<Bookmark | null>(null);

/** Someone who has only read so far still gets the welcome, with the way back to their place. */
export function StartLink({ firstUrl }: { firstUrl: string }): ReactNode {
  const bookmark = use(BookmarkContext);
  return (
    <ButtonLink variant="primary" href={bookmark?.url ?? firstUrl}>
      {bookmark ? "Continue reading" : "Start the course"} <Icon name="right" />
    </ButtonLink>
  );
}
