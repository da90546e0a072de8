"use client";

import { useRouter } from "next/navigation";
import { startTransition, useEffect, useState } from "react";
import { deviceTimeZone } from "@/engine/review/settings";

const YEAR_SECONDS = 31_536_000;

interface Props {
  veilId: string;
  assumedZone: string;
  zonedPages: string;
}

/** Tells the server where the learner is, so that it counts their days and not its own, and then shows the page. */
export function ShowWhenCurrent({ veilId, assumedZone, zonedPages }: Props): null {
  const router = useRouter();
  const [isCurrent, setIsCurrent] = useState(false);
  useEffect(() => {
    const isElsewhere = deviceTimeZone() !== assumedZone;
    if (isElsewhere) {
      // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is missing over plain HTTP
      document.cookie = `zone=${encodeURIComponent(deviceTimeZone())}; path=/; samesite=lax; max-age=${YEAR_SECONDS}`;
    }
    // A transition ends after the refresh in it, and after the urgent updates by which the page takes up waiting work.
    startTransition(() => {
      if (isElsewhere && new RegExp(zonedPages).test(location.pathname)) router.refresh();
      setIsCurrent(true);
    });
  }, [assumedZone, zonedPages, router]);
  useEffect(() => {
    if (isCurrent)
      document
        .getAnimations()
        .find(({ id }) => id === veilId)
        ?.cancel();
  }, [isCurrent, veilId]);
  return null;
}
