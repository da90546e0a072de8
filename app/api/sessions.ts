import type { Visit } from "@/engine/accounts/viewer";
import { RequestError } from "@/engine/request-error";
import { forConnection } from "@/prisma/store/accounts/sessions";
import type { ActionResult } from "@/ui/client/use-action";

export function requireClassroom({ isClassroom }: Visit): void {
  if (!isClassroom)
    throw new RequestError("This server has no accounts. Start it with --classroom to turn them on.", 404);
}

export function withCookies({ isSecure }: Visit, cookies: string[], sequel: ActionResult): Response {
  return Response.json(sequel, { headers: forConnection(cookies, isSecure).map((cookie) => ["Set-Cookie", cookie]) });
}
