import type { Visit } from "@/engine/accounts/viewer";

/** The gate sets this header on every request, replacing any value from the client. */
export const VISIT_HEADER = "x-eigenclass-visit";

const ANONYMOUS: Visit = { viewer: null, isClassroom: true, address: "", isSecure: false, deviceZone: "UTC" };

export const formatVisit = (visit: Visit): string => encodeURIComponent(JSON.stringify(visit));

export const parseVisit = (header: unknown): Visit =>
  header ? JSON.parse(decodeURIComponent(String(header))) : ANONYMOUS;
