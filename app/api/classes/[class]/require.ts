import { type ClassProps, findClass, type OpenClass } from "@/app/classes/[class]/open-class";
import { RequestError } from "@/engine/request-error";
import type { SeenAttempt } from "@/prisma/store/classes/results";

export function gone(what: string): never {
  throw new RequestError(`That ${what} is no longer there. Reload the page.`, 404);
}

export async function requireClass({ params }: ClassProps): Promise<OpenClass> {
  return (await findClass((await params).class)) ?? gone("class");
}

/** An instructor reaches only what a member has answered in an assigned lesson. */
export async function requireAttempt(
  { taught, assignments }: OpenClass,
  { assignmentId, learnerId, attemptId }: Record<"assignmentId" | "learnerId" | "attemptId", string>,
): Promise<Omit<SeenAttempt, "comments">> {
  const assigned = assignments.find(({ id }) => id === assignmentId) ?? gone("assignment");
  return (await taught.results.attempt(learnerId, attemptId, assigned)) ?? gone("answer");
}
