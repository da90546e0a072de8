"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";
import { refreshIfOnline } from "@/ui/client/api";

const EVERY_MS = { grading: 2000, otherwise: 15_000 };

/** Results arrive while the page is open. */
export function AutoRefresh({ isGrading }: { isGrading: boolean }): null {
  const router = useRouter();
  useEffect(() => {
    const timer = setInterval(
      async () => {
        if (document.hidden || document.querySelector("dialog[open]")) return;
        await refreshIfOnline(router);
      },
      EVERY_MS[isGrading ? "grading" : "otherwise"],
    );
    return () => clearInterval(timer);
  }, [isGrading, router]);
  return null;
}
