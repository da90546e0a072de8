import { z } from "zod";
import { readQuery, requireLength } from "@/app/api/answer";
import { forAuthor } from "@/app/api/studio/asking";
import { COURSE_LIMITS } from "@/engine/course/schema";
import { name } from "@/engine/input";

export const POST = forAuthor(async (request, { studio, courseId }) => {
  const query = readQuery(request, z.object({ name }));
  requireLength(request, COURSE_LIMITS.pictureBytes);
  return { path: await studio.editing.addPicture(courseId, query.name, new Uint8Array(await request.arrayBuffer())) };
});
