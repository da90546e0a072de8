import { COURSE_LIMITS } from "@/engine/course/schema";
import { formatBytes } from "@/engine/ruby/limits";
import type { ApiRoute, InputOf, ResultOf } from "@/operations/types";
import { api, type Reply } from "@/ui/client/api";

/** Browsers report an upload that is rejected midway as a network error, so the size is checked here too. */
export async function sendFile<R extends ApiRoute>(
  route: R,
  input: InputOf<R> & { file: File },
  maxBytes: number,
): Promise<Reply<ResultOf<R>>> {
  if (input.file.size <= maxBytes) return api(route, input);
  return { error: `${input.file.name} is larger than ${formatBytes(maxBytes)}, the limit. Make it smaller.` };
}

export const sendPicture = (course: string, file: File): Promise<Reply<{ path: string }>> =>
  sendFile(
    "POST /api/studio/[course]/pictures",
    { params: { course }, query: { name: file.name }, file },
    COURSE_LIMITS.pictureBytes,
  );
