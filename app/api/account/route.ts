import { openBackend } from "@/app/backend";
import { isRequestError, RequestError } from "@/engine/request-error";
import { accountRequest } from "@/operations/accounts/schemas";
import { BACKUP_EXTENSION } from "@/prisma/store/backup/format";
import { answering, readJson } from "../answer";
import { downloadJob } from "../job-responses";
import { requireClassroom, withCookies } from "../sessions";

export const GET = answering(async ({ signal }) => {
  const { runJob, viewer } = await openBackend();
  return downloadJob<"backup">(`${viewer.username ?? "my-data"}${BACKUP_EXTENSION}`, (path) =>
    runJob("backup", { path, userId: viewer.id }, { signal }),
  );
});

export const POST = answering(async (request) => {
  const visit = await openBackend();
  requireClassroom(visit);
  const { store, viewer, address } = visit;
  const asked = await readJson(request, accountRequest);
  const username = viewer.username ?? "";
  if ("current" in asked) {
    await store.sessions.signIn({ username, password: asked.current }, address).catch((error: unknown) => {
      const isWrong = isRequestError(error) && error.status === 401;
      throw isWrong ? new RequestError("That is not your current password. Type it again.", 403) : error;
    });
  }
  switch (asked.kind) {
    case "sign-out":
      return withCookies(visit, await store.sessions.signOut(request.headers.get("cookie") ?? ""), {});
    case "rename":
      return store.accounts.rename(viewer.id, asked.name);
    case "password":
      await store.accounts.changePassword(viewer.id, asked.password);
      return withCookies(visit, await store.sessions.start({ username, password: asked.password }), {
        said: "Your password is changed, and every other device is signed out.",
      });
    case "delete":
      await store.accounts.erase(viewer.id);
      return { next: "/sign-in" };
  }
});
