import { headers } from "next/headers";
import type { ReactNode } from "react";
import { VIEWER_COOKIE } from "@/engine/accounts/viewer";
import { rubyUrl } from "@/engine/ruby/hosts/files";
import { startRubyEarly } from "@/engine/ruby/hosts/start-early";
import { pageConfig } from "@/ui/client/config";

interface Options {
  isSite: boolean;
  /** Null without accounts. */
  viewerCookie: string | null;
}

/** Inlined as source text to run before the first paint, so it cannot refer to anything outside itself. */
function boot({ isSite, viewerCookie }: Options): void {
  const { dataset } = document.documentElement;
  const cookie = (name: string): string => new RegExp(`(?:^|; )${name}=([^;]*)`).exec(document.cookie)?.[1] ?? "";
  if (cookie("theme")) dataset.theme = cookie("theme");

  if (isSite)
    addEventListener("load", () => {
      // A cache may hold a page whose scripts a new version has replaced. A reload goes past it.
      const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
      const files = performance.getEntriesByType("resource") as PerformanceResourceTiming[];
      const isStale = files.some(({ name, responseStatus }) => name.includes("/_next/") && responseStatus === 404);
      if (isStale && navigation?.type !== "reload") return location.reload();
      if (getComputedStyle(document.documentElement).getPropertyValue("--ink")) return;
      document.body.prepend(
        "This site's files could not be loaded. If it is yours, open it through a web server, and give eigenclass site the path that it is served under with --base.",
      );
    });

  // The server counts days in the device's time zone.
  const zone = encodeURIComponent(Intl.DateTimeFormat().resolvedOptions().timeZone);
  if (!isSite && cookie("zone") !== zone) {
    // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is missing over plain HTTP
    document.cookie = `zone=${zone}; path=/; samesite=lax; max-age=31536000`;
    dataset.newZone = "";
  }

  try {
    if (viewerCookie) {
      dataset.role = "visitor";
      const { id, role } = JSON.parse(decodeURIComponent(cookie(viewerCookie)));
      Object.assign(dataset, { user: id, role });
    }
    if (localStorage.getItem(`eigenclass:${dataset.user}:returning`)) dataset.returning = "";
  } catch {
    // A visitor has no cookie, and storage may be forbidden.
  }
}

/** A page's HTML is the same for everyone. This marks the root element with what differs: the theme and the viewer. */
export async function BootScript(): Promise<ReactNode> {
  const { site, ruby, isClassroom } = pageConfig();
  const options: Options = { isSite: site !== null, viewerCookie: isClassroom ? VIEWER_COOKIE : null };
  // A shared page has no nonce: its policy names its scripts by their hashes.
  const [, nonce] = /'nonce-([\w+/=]+)'/.exec((await headers()).get("content-security-policy") ?? "") ?? [];
  const workerPath = rubyUrl({ base: "", ruby, site }, ruby.worker);
  const startRuby = `(${startRubyEarly})(${JSON.stringify(workerPath)})`;
  const script = `<script${nonce ? ` nonce="${nonce}"` : ""}>(${boot})(${JSON.stringify(options)});${startRuby}</script>`;
  // biome-ignore lint/security/noDangerouslySetInnerHtml: React objects to a script element when it renders an error page
  return <div hidden suppressHydrationWarning dangerouslySetInnerHTML={{ __html: script }} />;
}
