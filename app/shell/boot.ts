export interface BootOptions {
  isSite: boolean;
  /** Null without accounts. */
  viewerCookie: string | null;
}

/** Inlined as source text to run before the first paint, so it cannot refer to anything outside itself. */
export function boot({ isSite, viewerCookie }: BootOptions): void {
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
