import { openBackend } from "@/app/backend";
import { linkPath } from "@/engine/accounts/links";
import { BACKUP_LIMITS } from "@/prisma/store/backup/format";
import { answering, requireLength } from "../answer";
import { streamJob } from "../job-responses";

export const POST = answering(async (request) => {
  const { runJob, isClassroom, store } = await openBackend();
  requireLength(request, BACKUP_LIMITS.bytes);
  return streamJob<"restore">(request, async (path, options) => {
    const end = await runJob("restore", { path }, options);
    if ("error" in end || !isClassroom || (await store.accounts.exist())) return end;
    // The administrator's own account is gone, and the server still asks everyone to sign in.
    return { result: { ...end.result, setupLink: linkPath(await store.links.make("setup")) } };
  });
});
