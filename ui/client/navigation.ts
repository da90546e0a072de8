import { useRouter as useNextRouter, usePathname, useSearchParams } from "next/navigation";
import { useMemo } from "react";
import { pageConfig, withBase } from "./config";
import { reloadData } from "./use-data";

// Next fixes its base path when it is built, and a site's is chosen later. So the app's paths have none, and this adds it.

/** The URL of a page. On a site a page is a folder, which needs the closing slash. */
export function pageUrl(href: string): string {
  if (!href.startsWith("/") || !pageConfig().site) return href;
  return withBase(href.replace(/^[^?#]*/, (path) => path.replace(/\/?$/, "/")));
}

/** The reverse of `pageUrl`, for a URL's path. */
function appPath(pathname: string): string {
  const { base } = pageConfig();
  const path = `${pathname}/`.startsWith(base) ? pathname.slice(base.length - 1) : pathname;
  return path.replace(/\/(index\.html)?$/, "") || "/";
}

export function usePath(): string {
  const pathname = usePathname();
  // Pages are rendered at their app paths, and one of those could begin as the base does.
  return typeof document === "undefined" ? pathname : appPath(pathname);
}

/** A shared page is rendered without its query, so nothing may show this before the page is hydrated. */
export const useQuery = (): Record<string, string> => Object.fromEntries(useSearchParams());

interface Router {
  push(href: string): void;
  /** Changes the query of this page, with no request for the page itself. */
  replaceQuery(href: string): void;
  /** Shows what is stored now. */
  refresh(): void;
}

export function useRouter(): Router {
  const router = useNextRouter();
  return useMemo(
    () => ({
      push: (href) => router.push(pageUrl(href)),
      replaceQuery: (href) => history.replaceState(null, "", pageUrl(href)),
      refresh: () => void (reloadData() || router.refresh()),
    }),
    [router],
  );
}
