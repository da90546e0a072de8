import { answering, requireLength } from "@/app/api/answer";
import { streamJob } from "@/app/api/job-responses";
import { openBackend } from "@/app/backend";

export const POST = answering(async (request) => {
  const { learner, runJob } = await openBackend();
  requireLength(request, 1000);
  return streamJob<"fit">(request, (_path, options) => runJob("fit", { userId: learner.scope.userId }, options));
});
