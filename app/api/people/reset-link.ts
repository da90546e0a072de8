import type { Opened } from "@/app/backend";
import { mayResetPassword } from "@/prisma/store/access/decide";
import type { Viewer } from "@/prisma/store/access/viewer";
import { LINK_DAYS, linkPath } from "@/prisma/store/accounts/links";
import { StoreError } from "@/prisma/store/refusal";
import type { Sequel } from "../use-action";

export async function resetLink({ store, viewer }: Opened, person: Viewer): Promise<Sequel> {
  if (!mayResetPassword(viewer, person))
    throw new StoreError(
      "An instructor's password is reset by the administrator, and the administrator's with eigenclass reset-password.",
      403,
    );
  return {
    said: `Give this link to ${person.name}, and to nobody else. It works once, within ${LINK_DAYS.reset} days.`,
    link: linkPath(await store.links.make("reset", { userId: person.id, makerId: viewer.id })),
  };
}
