import { openBackend } from "@/app/backend";
import { LINK_DAYS, linkPath } from "@/engine/accounts/links";
import { RequestError } from "@/engine/request-error";
import { peopleRequest } from "@/operations/accounts/schemas";
import { answering, readJson } from "../answer";
import { requireClassroom } from "../sessions";
import { resetLink } from "./reset-link";

export const POST = answering(async (request) => {
  const opened = await openBackend();
  requireClassroom(opened);
  const { accounts, links } = opened.store;
  const asked = await readJson(request, peopleRequest);
  if (asked.kind === "revoke") return links.revoke(asked.id);
  if (asked.kind === "invite") {
    return {
      said: `Give this link to ${asked.name}. It works once, within ${LINK_DAYS.invitation} days.`,
      link: linkPath(await links.make("invitation", { label: asked.name, makerId: opened.viewer.id })),
    };
  }

  const person = await accounts.find(asked.id);
  if (!person) throw new RequestError("That account no longer exists. Reload the page.", 404);
  if (asked.kind === "reset") return resetLink(opened, person);
  if (person.role === "administrator") throw new RequestError("The administrator's account stays as it is.", 403);
  return asked.kind === "role" ? accounts.setRole(person.id, asked.role) : accounts.erase(person.id);
});
