"use client";

import type { ReactNode } from "react";
import { ButtonLink } from "../kit/link";
import { useHydrated } from "../kit/use-hydrated";
import { playgroundUrl } from "../objects/playground-link";

/** The URL repeats the code, so the server's HTML leaves it out. */
export function OpenInPlayground(link: Parameters<typeof playgroundUrl>[0]): ReactNode {
  return (
    <ButtonLink variant="quiet" href={useHydrated() ? playgroundUrl(link) : "/playground"}>
      Open in playground
    </ButtonLink>
  );
}
