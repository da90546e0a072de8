import { LINK_DAYS, linkPath } from "@/engine/accounts/links";
import { mayResetPassword, type Viewer } from "@/engine/accounts/viewer";
import { notFound, RequestError } from "@/engine/request-error";
import type { Links } from "@/prisma/store/accounts/links";
import type { ActionResult } from "../operation";

export function requireClassroom(isClassroom: boolean): void {
  if (!isClassroom) notFound("This server has no accounts. Start it with --classroom to turn them on.");
}

export async function createResetLink(links: Links, viewer: Viewer, person: Viewer): Promise<ActionResult> {
  if (!mayResetPassword(viewer, person))
    throw new RequestError(
      "An instructor's password is reset by the administrator, and the administrator's with eigenclass reset-password.",
      403,
    );
  return {
    said: `Give this link to ${person.name}, and to nobody else. It works once, within ${LINK_DAYS.reset} days.`,
    link: linkPath(await links.create("reset", { userId: person.id, makerId: viewer.id })),
  };
}
