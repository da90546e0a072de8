export type Role = "learner" | "instructor" | "administrator";

/** Whom a request comes from. */
export interface Viewer {
  id: string;
  name: string;
  role: Role;
  /** Null on a server without accounts. */
  username: string | null;
}

/** The one person who uses a server without accounts. The first account keeps this id, and so all of their data. */
export const LOCAL_USER_ID = "local";

export const LOCAL_VIEWER: Viewer = { id: LOCAL_USER_ID, name: "Learner", role: "administrator", username: null };

/** What the server's gate has found out about a request. */
export interface Visit {
  /** Null for a visitor who has not signed in. */
  viewer: Viewer | null;
  isClassroom: boolean;
  /** The client's IP address. */
  address: string;
  isSecure: boolean;
  /** The time zone that the sender's device reported. It may not be a valid one. */
  deviceZone: string;
}

/** Tells a shared page who is signed in. */
export const VIEWER_COOKIE = "eigenclass.viewer";

/** A year. It is for the cookies that pages read or set, and not for the session's. */
export const COOKIE_LIFETIME_SECONDS = 31_536_000;

/** Names the user whose changes a tab sends, since somebody else may have signed in meanwhile. */
export const SENDER_HEADER = "x-eigenclass-user";

/** An instructor could otherwise take over the account of a colleague who joined their class. */
export function mayResetPassword(viewer: Viewer, target: { role: Role }): boolean {
  return target.role === "learner" || (target.role === "instructor" && viewer.role === "administrator");
}
