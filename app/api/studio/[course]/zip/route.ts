import { z } from "zod";
import { attachment, readQuery } from "@/app/api/answer";
import { forAuthor, withZip } from "@/app/api/studio/asking";
import { writeCourseZip } from "@/engine/studio/archive";

export const GET = forAuthor(async (_request, { studio, courseId }) => {
  const zip = await studio.drafts.with(courseId, ({ tree }) => writeCourseZip(tree, courseId));
  return new Response(new Uint8Array(zip), { headers: attachment(`${courseId}.zip`, "application/zip") });
});

export const POST = forAuthor(async (request, { studio, library, courseId }) => {
  const { revision } = readQuery(request, z.object({ revision: z.coerce.number() }));
  return {
    revision: await withZip(request, (path) =>
      studio.editing.replace(library.workshop.platform, courseId, revision, path),
    ),
  };
});
