import { readJson } from "@/app/api/answer";
import { forAuthor } from "@/app/api/studio/asking";
import { publication } from "@/operations/studio/schemas";

export const POST = forAuthor(async (request, asking) => ({
  version: await asking.studio.publishing.publish(asking, await readJson(request, publication)),
}));
