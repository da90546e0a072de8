import { z } from "zod";

/** Fills in what the store and its libraries assume. Call it after SQLite has started, which tests for these itself. */
export function completeGlobals(): void {
  // Prisma's runtime names this class in an `instanceof`, and only an isolated page has it.
  Object.assign(globalThis, { SharedArrayBuffer: globalThis.SharedArrayBuffer ?? class {} });
  if (!isSecureContext) Object.assign(crypto, { randomUUID });
  // Otherwise zod tries `new Function`, which a content security policy reports.
  z.config({ jitless: true });
}

function randomUUID(): string {
  const hex = [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => byte.toString(16).padStart(2, "0"));
  return hex.join("").replace(/(.{8})(.{4}).(.{3}).(.{3})/, "$1-$2-4$3-8$4-");
}
