import { VIEWER_COOKIE, type Viewer } from "@/engine/accounts/viewer";

/** In a classroom, who is signed in now. It is only for display: the server goes by the session. */
export function cookieViewer(): Viewer | null {
  try {
    const [, value = ""] = new RegExp(`(?:^|; )${VIEWER_COOKIE}=([^;]*)`).exec(document.cookie) ?? [];
    return JSON.parse(decodeURIComponent(value));
  } catch {
    return null;
  }
}
