import type { IncomingHttpHeaders, IncomingMessage } from "node:http";
import { COOKIE_LIFETIME_SECONDS, VIEWER_COOKIE, type Viewer } from "@/engine/accounts/viewer";
import { decodeSegment } from "@/engine/decode-url";
import { deviceTimeZone } from "@/engine/review/settings";

export function isLoopback(host: string): boolean {
  return /^(localhost|(::ffff:)?127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

/** Another site's page can make a browser call this server, across origins or by DNS rebinding. */
export function isNonLocal({ host = "", origin }: IncomingHttpHeaders): boolean {
  return !isLoopback(host.replace(/:\d+$/, "")) || (origin !== undefined && origin !== `http://${host}`);
}

const headerValues = (header: string | string[] | undefined): string[] => `${header ?? ""}`.split(/\s*,\s*/);

/** Browsers send `Sec-Fetch-Site` only over TLS. A client with neither header is not a browser, so it cannot forge a request. */
export function isSameOrigin(headers: IncomingHttpHeaders): boolean {
  const { origin, "sec-fetch-site": site } = headers;
  if (site !== undefined) return site === "same-origin";
  if (origin === undefined) return true;
  const hosts = [headers.host, headerValues(headers["x-forwarded-host"])[0]].filter(Boolean);
  return URL.canParse(origin) && hosts.includes(new URL(origin).host);
}

export function isOverTls(headers: IncomingHttpHeaders): boolean {
  return headerValues(headers["x-forwarded-proto"])[0] === "https" || (headers.origin?.startsWith("https:") ?? false);
}

/** Trusts only the entry that the proxy itself added. A proxy on loopback needs no --behind-proxy. */
export function clientAddress({ socket, headers }: IncomingMessage, isBehindProxy: boolean): string {
  const direct = socket.remoteAddress ?? "";
  const forwarded = isBehindProxy || isLoopback(direct) ? headerValues(headers["x-forwarded-for"]).at(-1) : "";
  return (forwarded || direct).slice(0, 60);
}

export const markSecure = (cookies: string[], isSecure: boolean): string[] =>
  cookies.map((cookie) => (isSecure ? `${cookie}; Secure` : cookie));

export const acceptsGzip = (headers: IncomingHttpHeaders): boolean => /\bgzip\b/.test(headers["accept-encoding"] ?? "");

/** The cookie that tells a shared page who is signed in, unless the browser has it right already. */
export function viewerCookie({ cookie = "" }: IncomingHttpHeaders, viewer: Viewer | null): string[] {
  const pair = `${VIEWER_COOKIE}=${viewer ? encodeURIComponent(JSON.stringify(viewer)) : ""}`;
  const sent = cookie.split(/; */).find((other) => other.startsWith(`${VIEWER_COOKIE}=`)) ?? `${VIEWER_COOKIE}=`;
  return sent === pair ? [] : [`${pair}; Path=/; SameSite=Lax; Max-Age=${viewer ? COOKIE_LIFETIME_SECONDS : 0}`];
}

/** Asking Intl takes longer than the rest of the gate. */
const SERVER_ZONE = deviceTimeZone();

/** Pages report their time zone in a cookie. Until one has, the server's own is assumed. */
export function deviceZoneOf({ cookie = "" }: IncomingHttpHeaders): string {
  const [, zone] = /(?:^|; *)zone=([^;]{1,200})/.exec(cookie) ?? [];
  return zone ? decodeSegment(zone) : SERVER_ZONE;
}
