"use client";

import { useEffect } from "react";
import { refreshIfOnline } from "@/ui/client/api";
import { pageConfig } from "@/ui/client/config";
import { useRouter } from "@/ui/client/navigation";
import { reloadWhenAsked } from "@/ui/client/other-tabs";
import { sendUnsent } from "@/ui/client/outbox";
import { pageUserId } from "@/ui/client/storage";
import { cookieViewer } from "@/ui/client/viewer";

/** The pages that the server renders for one viewer, and that list, count or date what other pages change. */
const RENDERED_OVERVIEWS = /^\/(classes.*|people|studio)$/;

/** Next ignores Back to an entry that a plain `#` link made, and leaves the wrong page up. This has it adopt the entry. */
function adoptHashEntry(): void {
  if (history.state === null) history.replaceState(null, "", location.href);
}

/** Back and Forward show a page as it was left, which may be out of date, or somebody else's. */
export function KeepCurrent(): null {
  const router = useRouter();
  useEffect(reloadWhenAsked, []);
  useEffect(() => {
    const refresh = async (): Promise<void> => {
      const { href, pathname } = location;
      if (pageConfig().site || !RENDERED_OVERVIEWS.test(pathname)) return;
      await sendUnsent();
      await refreshIfOnline({ refresh: () => location.href === href && router.refresh() });
    };
    const onShow = ({ persisted }: PageTransitionEvent): void => {
      if (!persisted) return;
      if (pageConfig().isClassroom && (cookieViewer()?.id ?? "") !== pageUserId()) location.reload();
      else void refresh();
    };
    if ("newZone" in document.documentElement.dataset) void refresh();
    addEventListener("hashchange", adoptHashEntry);
    addEventListener("popstate", refresh);
    addEventListener("pageshow", onShow);
    return () => {
      removeEventListener("hashchange", adoptHashEntry);
      removeEventListener("popstate", refresh);
      removeEventListener("pageshow", onShow);
    };
  }, [router]);
  return null;
}
