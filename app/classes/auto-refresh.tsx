"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";
import { refreshIfOnline } from "@/ui/client/api";

const INTERVAL_MS = { grading: 2000, otherwise: 15_000 };

/** Polls, since results arrive while the page is open. */
export function AutoRefresh({ isGrading }: { isGrading: boolean }): null {
  const router = useRouter();
  useEffect(() => {
    const refresh = (): void => {
      if (!document.hidden && !document.querySelector("dialog[open]")) void refreshIfOnline(router);
    };
    const timer = setInterval(refresh, isGrading ? INTERVAL_MS.grading : INTERVAL_MS.otherwise);
    return () => clearInterval(timer);
  }, [isGrading, router]);
  return null;
}
