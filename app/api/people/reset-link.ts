import type { Opened } from "@/app/backend";
import { LINK_DAYS, linkPath } from "@/engine/accounts/links";
import type { Viewer } from "@/engine/accounts/viewer";
import { mayResetPassword } from "@/engine/accounts/viewer";
import { RequestError } from "@/engine/request-error";
import type { ActionResult } from "@/ui/client/use-action";

export async function resetLink({ store, viewer }: Opened, person: Viewer): Promise<ActionResult> {
  if (!mayResetPassword(viewer, person))
    throw new RequestError(
      "An instructor's password is reset by the administrator, and the administrator's with eigenclass reset-password.",
      403,
    );
  return {
    said: `Give this link to ${person.name}, and to nobody else. It works once, within ${LINK_DAYS.reset} days.`,
    link: linkPath(await store.links.make("reset", { userId: person.id, makerId: viewer.id })),
  };
}
