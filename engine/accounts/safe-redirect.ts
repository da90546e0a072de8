/** Where to go after signing in. Anything but a page of this server falls back to the home page. */
export function safeRedirect(next: unknown): string {
  if (typeof next !== "string" || !URL.canParse(next, "http://server")) return "/";
  const { origin, pathname, search } = new URL(next, "http://server");
  return origin === "http://server" && !/^\/(\/|api\/)/.test(pathname) ? pathname + search : "/";
}
