import { linkPath } from "@/engine/accounts/links";
import { LOCAL_USER_ID } from "@/engine/accounts/viewer";
import { RequestError } from "@/engine/request-error";
import { describeLocation } from "@/prisma/store/database/open";
import type { Store } from "@/prisma/store/store";

/** A one-time link that resets a password or, if there is no account yet, creates the first. */
export async function createRecoveryLink(
  { accounts, links, location }: Store,
  username: string | undefined,
): Promise<{ purpose: string; path: string }> {
  if (!(await accounts.exist())) {
    const purpose = `There is no account in ${describeLocation(location)}. To make the first`;
    return { purpose, path: linkPath(await links.create("setup")) };
  }
  const person = await (username === undefined ? accounts.find(LOCAL_USER_ID) : accounts.findByUsername(username));
  if (!person)
    throw new RequestError(`Nobody has the username ${username}. Leave it out to reset the administrator's password.`);
  const token = await links.create("reset", { userId: person.id });
  return { purpose: `To set a new password for ${person.username}`, path: linkPath(token) };
}
