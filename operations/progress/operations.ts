import { CLASS_LIMITS } from "@/engine/classes/limits";
import { saveRequest } from "@/engine/progress/changes";
import { CHANGE_LIMITS } from "@/engine/progress/limits";
import type { SaveResult } from "@/engine/progress/outbox";
import { VERSION_LIMITS } from "@/engine/progress/versions";
import { RequestError } from "@/engine/request-error";
import { emptyPage, operation } from "../operation";

const HOUR_MS = 3_600_000;

/** Replies only once the changes are on disk. */
export const saveChanges = operation({
  route: "POST /api/changes",
  access: "learner",
  body: saveRequest,
  maxBodyBytes: CHANGE_LIMITS.requestBytes,
  async handle({ learner, isClassroom, wakeGrader, browserStorage }, { body: { changes } }): Promise<SaveResult> {
    const needsGrading = isClassroom && changes.some(({ type }) => type === "attempt");
    // The page keeps a batch that is refused with 429, and retries it.
    if (needsGrading && (await learner.enrolments.countUngraded(Date.now() - HOUR_MS)) >= CLASS_LIMITS.ungradedAttempts)
      throw new RequestError(
        `${CLASS_LIMITS.ungradedAttempts} of your answers are waiting to be graded, the limit. Wait a few minutes.`,
        429,
      );
    // The limit bounds the reply. A page finds any others when it is next loaded.
    const otherVersions = (await learner.save(changes)).slice(-VERSION_LIMITS.kept);
    if (needsGrading) wakeGrader();
    return {
      stored: changes.length,
      otherVersions: otherVersions.length > 0 ? otherVersions : undefined,
      isTemporary: browserStorage?.isTemporary || undefined,
    };
  },
});

export const playgroundPage = emptyPage("GET /playground");

export const listSnippets = operation({
  route: "GET /api/snippets",
  access: "learner",
  handle: async ({ learner }) => ({ snippets: await learner.snippets() }),
});
