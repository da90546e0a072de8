import { COURSE_LIMITS } from "@/engine/course/schema";
import { formatBytes } from "@/engine/ruby/limits";
import { withQuery } from "@/engine/urls";
import { type Answer, post } from "@/ui/client/fetch-json";
import { studioApi } from "./urls";

/** A browser that is refused in the middle of an upload reports only a broken connection, so the size is judged here too. */
export async function sendFile<Body>(address: string, file: File, mostBytes: number): Promise<Answer<Body>> {
  if (file.size <= mostBytes) return post<Body>(address, file);
  return { error: `${file.name} is larger than ${formatBytes(mostBytes)}, the limit. Make it smaller.` };
}

export const sendPicture = (courseId: string, file: File): Promise<Answer<{ path: string }>> =>
  sendFile(withQuery(studioApi(courseId, "pictures"), { name: file.name }), file, COURSE_LIMITS.pictureBytes);
