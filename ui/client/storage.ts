import { COOKIE_LIFETIME_SECONDS, SENDER_HEADER } from "@/engine/accounts/viewer";
import { pageConfig } from "./config";

/** localStorage can be full or forbidden. Callers must then work without it. */
export function withStorage<Result>(work: (storage: Storage) => Result): Result | undefined {
  try {
    return work(localStorage);
  } catch {
    return undefined;
  }
}

/** Kept once it is known, because React clears the root element's attributes when it recovers from an error. */
let userId = globalThis.document?.documentElement.dataset.user;

/** Who was signed in when this page was loaded, or "" for a visitor. Each site on an origin has an id of its own. */
export function pageUserId(): string {
  userId ??= document.documentElement.dataset.user;
  return userId ?? "";
}

/** People share computers, so every storage key includes the user's id. */
export const pageUserKey = (name: string): string => `eigenclass:${pageUserId()}:${name}`;

/** With these, the server refuses a request if somebody else has signed in since this page was loaded. */
export const pageUserHeaders = (): Record<string, string> => ({ [SENDER_HEADER]: pageUserId() });

/** Sets a cookie for a year, or deletes it if `value` is null. */
export function setCookie(name: string, value: string | null): void {
  const maxAge = value === null ? 0 : COOKIE_LIFETIME_SECONDS;
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is missing over plain HTTP
  document.cookie = `${name}=${encodeURIComponent(value ?? "")}; path=${pageConfig().base}; samesite=lax; max-age=${maxAge}`;
}
