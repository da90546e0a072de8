import { z } from "zod";
import { LINK_DAYS, linkPath } from "@/engine/accounts/links";
import { safeRedirect } from "@/engine/accounts/safe-redirect";
import { name } from "@/engine/input";
import { isRequestError, notFound, RequestError } from "@/engine/request-error";
import { type ActionResult, type MaybeActionResult, operation } from "../operation";
import { createResetLink, requireClassroom } from "./guards";
import { accountRequest, peopleRequest, signInRequest } from "./schemas";

const MAX_LISTED_PEOPLE = 100;

const optionalName = name.optional().catch(undefined);

/** Opening a link does not consume it, since chat apps open links to preview them. */
export const signInPage = operation({
  route: "GET /sign-in",
  access: "anyone",
  query: z.object({ link: optionalName, join: optionalName, next: z.unknown().optional() }),
  async handle({ viewer, isClassroom, accounts, links, classWithCode }, { query: { link: token, join: code, next } }) {
    if (!isClassroom || (viewer && !token && !code)) return { by: "nothing", next: safeRedirect(next) } as const;
    if (token) {
      const link = await links.find(token);
      const username = link?.userId && (await accounts.find(link.userId))?.username;
      return { by: "link", token, link: link && { kind: link.kind, label: link.label, username } } as const;
    }
    if (code) return { by: "code", code, viewer, found: await classWithCode(code) } as const;
    return { by: "password", next: safeRedirect(next), hasAccounts: await accounts.exist() } as const;
  },
});

export const signIn = operation({
  route: "POST /api/sign-in",
  access: "anyone",
  body: signInRequest,
  maxBodyBytes: 20_000,
  async handle({ accounts, sessions, isClassroom, address, setCookies }, { body }): Promise<ActionResult> {
    requireClassroom(isClassroom);
    switch (body.kind) {
      case "password":
        setCookies(await sessions.signIn(body, address));
        return { next: safeRedirect(body.next) };
      case "link":
      case "join":
        await (body.kind === "link" ? accounts.createByLink(body.token, body) : accounts.createByCode(body.code, body));
        setCookies(await sessions.start(body));
        return { next: "/classes" };
      case "reset": {
        const username = await accounts.resetPassword(body.token, body.password);
        await sessions.clearGuesses(username, address);
        setCookies(await sessions.start({ ...body, username }));
        return { next: "/" };
      }
    }
  },
});

export const changeAccount = operation({
  route: "POST /api/account",
  access: "account",
  body: accountRequest,
  async handle(
    { account, sessions, viewer, isClassroom, address, cookie, setCookies },
    { body },
  ): Promise<MaybeActionResult> {
    requireClassroom(isClassroom);
    const username = viewer.username ?? "";
    if ("current" in body) {
      await sessions.signIn({ username, password: body.current }, address).catch((error: unknown) => {
        const isWrong = isRequestError(error) && error.status === 401;
        throw isWrong ? new RequestError("That is not your current password. Type it again.", 403) : error;
      });
    }
    switch (body.kind) {
      case "sign-out":
        return void setCookies(await sessions.signOut(cookie));
      case "rename":
        return account.rename(body.name);
      case "password":
        await account.changePassword(body.password);
        setCookies(await sessions.start({ username, password: body.password }));
        return { said: "Your password is changed, and every other device is signed out." };
      case "delete":
        await account.erase();
        return { next: "/sign-in" };
    }
  },
});

export const peoplePage = operation({
  route: "GET /people",
  access: "administrator",
  query: z.object({ q: optionalName }),
  async handle({ store, isClassroom }, { query }) {
    const search = query.q?.trim() ?? "";
    const { people, total } = await store.accounts.search(search, MAX_LISTED_PEOPLE);
    return { isClassroom, search, people, total, links: await store.links.listOpen() };
  },
});

export const changePeople = operation({
  route: "POST /api/people",
  access: "administrator",
  body: peopleRequest,
  async handle({ store: { accounts, links }, viewer, isClassroom }, { body }): Promise<MaybeActionResult> {
    requireClassroom(isClassroom);
    if (body.kind === "revoke") return links.revoke(body.id);
    if (body.kind === "invite") {
      return {
        said: `Give this link to ${body.name}. It works once, within ${LINK_DAYS.invitation} days.`,
        link: linkPath(await links.create("invitation", { label: body.name, makerId: viewer.id })),
      };
    }

    const person = (await accounts.find(body.id)) ?? notFound("That account no longer exists. Reload the page.");
    if (body.kind === "reset") return createResetLink(links, viewer, person);
    if (person.role === "administrator") throw new RequestError("The administrator's account stays as it is.", 403);
    return body.kind === "role" ? accounts.setRole(person.id, body.role) : accounts.erase(person.id);
  },
});
