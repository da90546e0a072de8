"use client";

import { useLayoutEffect } from "react";
import { type BootOptions, boot } from "./boot";

const wasEmpty = globalThis.document?.documentElement.dataset.config === undefined;

/** React renders a page that failed on the server into an empty document, where no inline script runs. */
export function BootIfSkipped({ isSite, viewerCookie }: BootOptions): null {
  useLayoutEffect(() => {
    if (wasEmpty) boot({ isSite, viewerCookie });
  }, [isSite, viewerCookie]);
  return null;
}
