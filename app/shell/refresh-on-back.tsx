"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";
import { refreshIfOnline } from "@/ui/client/api";
import { sendUnsent } from "@/ui/client/outbox";

/** The pages that list or count what other pages change. */
const OVERVIEWS = /^\/(decks|decks\/cards|stats|classes.*|people|studio|)$/;

/** Back and Forward show a page as it was left, so an overview is fetched again once the outbox has been sent. */
export function RefreshOnBack(): null {
  const router = useRouter();
  useEffect(() => {
    const refresh = async (event: PopStateEvent | PageTransitionEvent): Promise<void> => {
      const { href, pathname } = location;
      if (!OVERVIEWS.test(pathname) || ("persisted" in event && !event.persisted)) return;
      await sendUnsent();
      await refreshIfOnline({ refresh: () => location.href === href && router.refresh() });
    };
    addEventListener("popstate", refresh);
    addEventListener("pageshow", refresh);
    return () => {
      removeEventListener("popstate", refresh);
      removeEventListener("pageshow", refresh);
    };
  }, [router]);
  return null;
}
