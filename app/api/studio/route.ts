import { z } from "zod";
import { openBackend } from "@/app/backend";
import { studioUrl } from "@/engine/urls";
import { newCourse } from "@/operations/studio/schemas";
import { answering, readJson, readQuery } from "../answer";
import { withZip } from "./asking";

const query = z.object({ upload: z.enum(["same", "separate"]).optional() });

export const POST = answering(async (request) => {
  const { store, library, viewer } = await openBackend();
  const [{ courses }, author] = [store.studio, { library, userId: viewer.id }];
  const make = async (): Promise<string> => {
    const { upload } = readQuery(request, query);
    if (upload) return withZip(request, (path) => courses.upload(author, path, { isCopy: upload === "separate" }));
    const asked = await readJson(request, newCourse);
    return asked.kind === "copy" ? courses.copy(author, asked.from, asked.title) : courses.create(author, asked);
  };
  return { next: studioUrl(await make()) };
});
