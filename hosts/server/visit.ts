import type { Visit } from "@/engine/accounts/viewer";

/** Tells a page that Next renders who is asking. Any value from the client is dropped. */
export const VISIT_HEADER = "x-eigenclass-visit";

const ANONYMOUS: Visit = { viewer: null, isClassroom: true, address: "", isSecure: false, deviceZone: "UTC" };

export const formatVisit = (visit: Visit): string => encodeURIComponent(JSON.stringify(visit));

export const parseVisit = (header: unknown): Visit =>
  header ? JSON.parse(decodeURIComponent(String(header))) : ANONYMOUS;
