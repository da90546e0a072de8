import { linkPath } from "@/engine/accounts/links";
import { LONE_LEARNER } from "@/engine/accounts/viewer";
import { describeLocation } from "@/prisma/store/database/open";
import { type DataOptions, withStore } from "./arguments/data";
import { CommandError } from "./command-error";

export function resetPassword(username: string | undefined, options: DataOptions): Promise<number> {
  return withStore(options, async ({ accounts, links, location }) => {
    const print = (purpose: string, token: string): void =>
      console.log(`${purpose}, open this after your server's address. It works once.\n${linkPath(token)}`);
    if (!(await accounts.exist())) {
      print(`There is no account in ${describeLocation(location)}. To make the first`, await links.make("setup"));
      return 0;
    }
    const person = await (username === undefined ? accounts.find(LONE_LEARNER) : accounts.withUsername(username));
    if (!person)
      throw new CommandError(
        `Nobody has the username ${username}. Leave it out to reset the administrator's password.`,
      );
    print(`To set a new password for ${person.username}`, await links.make("reset", { userId: person.id }));
    return 0;
  });
}
