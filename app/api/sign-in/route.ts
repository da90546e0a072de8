import { openVisit } from "@/app/backend";
import { destination } from "@/app/sign-in/destination";
import { signInRequest } from "@/operations/accounts/schemas";
import { answering, readJson } from "../answer";
import { requireClassroom, withCookies } from "../sessions";

const BODY_BYTES = 20_000;

export const POST = answering(async (request) => {
  const visit = await openVisit();
  requireClassroom(visit);
  const { accounts, sessions } = visit.store;
  const asked = await readJson(request, signInRequest, BODY_BYTES);
  switch (asked.kind) {
    case "password":
      return withCookies(visit, await sessions.signIn(asked, visit.address), { next: destination(asked.next) });
    case "link":
      await accounts.createByLink(asked.token, asked);
      return withCookies(visit, await sessions.start(asked), { next: "/classes" });
    case "join":
      await accounts.createByCode(asked.code, asked);
      return withCookies(visit, await sessions.start(asked), { next: "/classes" });
    case "reset": {
      const username = await accounts.resetPassword(asked.token, asked.password);
      await sessions.forgive(username, visit.address);
      return withCookies(visit, await sessions.start({ ...asked, username }), { next: "/" });
    }
  }
});
