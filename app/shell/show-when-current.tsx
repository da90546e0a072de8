"use client";

import { useRouter } from "next/navigation";
import { startTransition, useEffect, useState } from "react";
import { deviceTimeZone } from "@/engine/review/settings";
import { setCookie } from "@/ui/client/storage";

interface Props {
  animationId: string;
  assumedZone: string;
  zonedPages: string;
}

/** Tells the server the device's time zone, so that it counts days in that zone, and then shows the page. */
export function ShowWhenCurrent({ animationId, assumedZone, zonedPages }: Props): null {
  const router = useRouter();
  const [isCurrent, setIsCurrent] = useState(false);
  useEffect(() => {
    const isOtherZone = deviceTimeZone() !== assumedZone;
    if (isOtherZone) setCookie("zone", deviceTimeZone());
    // A transition ends after the refresh in it, and after the urgent updates that apply unsent changes to the page.
    startTransition(() => {
      if (isOtherZone && new RegExp(zonedPages).test(location.pathname)) router.refresh();
      setIsCurrent(true);
    });
  }, [assumedZone, zonedPages, router]);
  useEffect(() => {
    if (!isCurrent) return;
    const hiding = document.getAnimations().find(({ id }) => id === animationId);
    hiding?.cancel();
  }, [isCurrent, animationId]);
  return null;
}
