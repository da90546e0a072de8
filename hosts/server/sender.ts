import type { IncomingHttpHeaders, IncomingMessage } from "node:http";
import { decodeSegment } from "@/engine/decode-url";
import { deviceTimeZone } from "@/engine/review/settings";

export function isLoopback(host: string): boolean {
  return /^(localhost|(::ffff:)?127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

/** Another site's page can make a browser call this server, under its own origin or a name that it points here. */
export function isForeign({ host = "", origin }: IncomingHttpHeaders): boolean {
  return !isLoopback(host.replace(/:\d+$/, "")) || (origin !== undefined && origin !== `http://${host}`);
}

const listIn = (header: string | string[] | undefined): string[] => `${header ?? ""}`.split(/\s*,\s*/);

/** Browsers send `Sec-Fetch-Site` only over TLS. What sends neither header is no browser, and holds nobody else's cookie. */
export function isFromOwnPage(headers: IncomingHttpHeaders): boolean {
  const { origin, "sec-fetch-site": site } = headers;
  if (site !== undefined) return site === "same-origin";
  if (origin === undefined) return true;
  const hosts = [headers.host, listIn(headers["x-forwarded-host"])[0]].filter(Boolean);
  return URL.canParse(origin) && hosts.includes(new URL(origin).host);
}

export function isOverTls(headers: IncomingHttpHeaders): boolean {
  return listIn(headers["x-forwarded-proto"])[0] === "https" || (headers.origin?.startsWith("https:") ?? false);
}

/** Only the entry that the proxy itself added is believed. One on this computer is trusted without being declared. */
export function clientAddress({ socket, headers }: IncomingMessage, isBehindProxy: boolean): string {
  const direct = socket.remoteAddress ?? "";
  const forwarded = isBehindProxy || isLoopback(direct) ? listIn(headers["x-forwarded-for"]).at(-1) : "";
  return (forwarded || direct).slice(0, 60);
}

export const forConnection = (cookies: string[], isSecure: boolean): string[] =>
  cookies.map((cookie) => (isSecure ? `${cookie}; Secure` : cookie));

/** Pages report their time zone in a cookie. Until one has, the server's own is assumed. */
export function deviceZoneOf({ cookie = "" }: IncomingHttpHeaders): string {
  const [, zone] = /(?:^|; *)zone=([^;]{1,200})/.exec(cookie) ?? [];
  return zone ? decodeSegment(zone) : deviceTimeZone();
}
